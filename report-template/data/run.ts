import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Run } from '../../src/format/run';

export const RunContext = createContext(undefined as unknown as Run);

export function useRun(): Run {
  return useContext(RunContext);
}
