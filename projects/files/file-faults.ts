import { HostError } from '../../core/api/envelope.ts';
import { InputError } from '../../core/language/faults.ts';
import { text, type Text } from '../../core/language/text.ts';

interface Trouble {
  /** Codes of the operating system, and of SQLite with their extended forms. */
  causes: RegExp;
  /** The file that was named is at fault, rather than the machine. */
  isInput?: boolean;
  message: Text;
}

/** The first that matches applies. */
const troubles = {
  'disk-full': {
    causes: /^(ENOSPC|EDQUOT|EFBIG|SQLITE_FULL)$/,
    message: text(
      'The disk is full, so this was not written. What was saved before is intact. Free some space, or save elsewhere.',
      'O disco está cheio, e isto não foi gravado. O que já estava salvo está intacto. Libere espaço ou salve em outro local.',
    ),
  },
  'file-not-found': {
    causes: /^(ENOENT|ENOTDIR|ELOOP|ENAMETOOLONG)$/,
    isInput: true,
    message: text(
      'There is no such file or folder. Check the name, and that its drive is connected.',
      'O arquivo ou a pasta não existe. Confira o nome e se a unidade está conectada.',
    ),
  },
  'not-a-file': {
    causes: /^EISDIR$/,
    isInput: true,
    message: text(
      'This is a folder or a device, not a file.',
      'Isto é uma pasta ou um dispositivo, não um arquivo.',
    ),
  },
  'file-unreachable': {
    causes: /^(EIO|ENXIO|ENODEV|ESTALE|SQLITE_IOERR.*|SQLITE_CANTOPEN.*|SQLITE_READONLY_DBMOVED)$/,
    message: text(
      'The file cannot be reached: it was moved, or its drive was removed or is failing. This change was not made; the earlier ones are safe. Put it back, or use "Save as".',
      'O arquivo está inacessível: foi movido, ou a unidade foi removida ou está com defeito. Esta alteração não foi feita; as anteriores estão seguras. Restaure o acesso ou use "Salvar como".',
    ),
  },
  'read-only': {
    causes: /^(EROFS|SQLITE_READONLY.*)$/,
    message: text(
      'The file or its folder is read-only, so nothing was changed. Save a copy elsewhere.',
      'O arquivo ou a pasta é somente leitura, e nada foi alterado. Salve uma cópia em outro local.',
    ),
  },
  'access-denied': {
    causes: /^(EACCES|EPERM|SQLITE_PERM)$/,
    message: text(
      'Access was denied. Check the permissions, and that no other program has the file open.',
      'O acesso foi negado. Confira as permissões e se outro programa está com o arquivo aberto.',
    ),
  },
  'file-locked': {
    causes: /^(EBUSY|ETXTBSY|SQLITE_BUSY.*|SQLITE_LOCKED.*)$/,
    message: text(
      'Another program has locked the file, so nothing was changed. Close it there and try again.',
      'Outro programa bloqueou o arquivo, e nada foi alterado. Feche-o lá e tente de novo.',
    ),
  },
  'not-a-project': {
    causes: /^SQLITE_NOTADB$/,
    isInput: true,
    message: text(
      'This is not a Sintonia project, or its beginning is damaged. The file was left as it is.',
      'Este arquivo não é um projeto do Sintonia, ou seu início está danificado. Ele não foi alterado.',
    ),
  },
  'project-damaged': {
    causes: /^SQLITE_CORRUPT.*$/,
    isInput: true,
    message: text(
      'The project is damaged or was cut short, perhaps while being copied. The file was left as it is. Open it in the workbench to rescue what can be read, or use another copy.',
      'O projeto está danificado ou incompleto, talvez por uma cópia interrompida. O arquivo não foi alterado. Abra-o na bancada para recuperar o que for legível, ou use outra cópia.',
    ),
  },
} satisfies Record<string, Trouble>;

export type FileTrouble = keyof typeof troubles;

function errorFor(code: string, { isInput, message }: Trouble, file?: string): Error {
  const fault = { code, message, ...(file === undefined ? {} : { file }) };
  return isInput ? new InputError(fault) : new HostError('system', fault);
}

export function fileFault(code: FileTrouble, file?: string): Error {
  return errorFor(code, troubles[code], file);
}

export function systemCode(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** An error of the file system or of SQLite, in the user's words. Any other error comes back as it is. */
export function explainFileError(error: unknown, file?: string): unknown {
  const found = Object.entries(troubles).find(([, { causes }]) => causes.test(systemCode(error)));
  const named = error instanceof Error && 'path' in error ? String(error.path) : undefined;
  return found ? errorFor(...found, file ?? named) : error;
}

/** Does some work on `file`, explaining any error of the file system or of SQLite. */
export function onFile<Result>(file: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw explainFileError(error, file);
  }
}
