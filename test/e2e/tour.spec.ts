import { expect, test } from './harness.ts';
import { press } from './workbench-steps.ts';

test('the guided tour does the whole job by itself, in Portuguese too', async ({ app }) => {
  const page = await app.start({ language: 'pt' });
  await press(page, 'Fazer a visita');
  const tour = page.getByRole('complementary', { name: 'Visita guiada' });
  const button = tour.getByRole('button').last();
  for (let step = 1; step < 10; step++) {
    await expect(tour).toContainText(`${step} de 10`);
    if ((await button.innerText()) === 'Faça por mim') await button.click();
    await expect(button).toHaveText('Avançar', { timeout: 120_000 });
    await button.click();
  }
  await press(tour, 'Concluir');
  await expect(tour).toBeHidden();
  for (const study of ['Estimação de estado', 'Corrigir esta rede', 'Controle dos filtros no tempo'])
    await expect(page.getByRole('checkbox', { name: study })).toBeChecked();
  await expect(page.getByTestId('standing')).toHaveText('Dentro dos limites');
});
