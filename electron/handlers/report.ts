import type { reportCalls } from '../../core/api/study.ts';
import { text } from '../../core/language/text.ts';
import { reportKind } from '../../projects/formats/choose-format.ts';
import { MeasurementTable } from '../../projects/store/measurement-table.ts';
import type { Handlers } from '../session/handler.ts';
import { orderVariant } from '../workers/report-order.ts';

export const reportHandlers: Handlers<typeof reportCalls> = {
  'report/write': (wanted, call) => {
    const { session } = call;
    const { open, project } = session;
    const question = {
      title: text('Save report', 'Salvar relatório'),
      kind: reportKind,
      name: project.properties.details.name,
    };
    return session.files.save(question, async () => {
      const variants = wanted.variants.map(({ variantId, studyIds }) =>
        orderVariant(project.variant(variantId), studyIds, project),
      );
      const measurements = new MeasurementTable(project.file).all();
      const order = { ...project.properties, language: session.language, variants, measurements };
      const { pdf, ran } = await session.pool.run('report/write', order, call);
      if (session.current !== open || ran.length === 0) return pdf;
      // A result for a case that was edited meanwhile must not replace a newer one.
      const isUnchanged = (id: string): boolean =>
        project.variants.some(
          (now) => now.id === id && variants.some((then) => then.id === id && then.draft === now.draft),
        );
      for (const { variantId, stored } of ran)
        if (isUnchanged(variantId)) project.keepResult(variantId, stored);
      session.announce();
      return pdf;
    });
  },
};
