import { defineAsyncComponent, type Component } from 'vue';
import type { Feature, LazyView, StudyViews } from './feature.ts';

const features = Object.values(
  import.meta.glob<Feature>(['../*/feature.ts', './*/feature.ts', '!./feature.ts'], {
    eager: true,
    import: 'default',
  }),
);

export const screens = features.flatMap((feature) => feature.screens ?? []).sort((a, b) => a.order - b.order);

export const verdictActions = features.flatMap((feature) => feature.verdictActions ?? []);

export const dropActions = features.flatMap((feature) => feature.dropActions ?? []);

const components = new Map<LazyView, Component>();

export function componentOf(view: LazyView): Component {
  const component = components.get(view) ?? defineAsyncComponent(view);
  components.set(view, component);
  return component;
}

/** What the features put in one slot of a study's page. */
export function studyViews(kind: string, slot: keyof StudyViews): Component[] {
  return features.flatMap((feature) => feature.studyViews?.[kind]?.[slot] ?? []).map(componentOf);
}
