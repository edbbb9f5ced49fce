import { useLayoutEffect, useState } from 'preact/hooks';
import { messageOf } from '../../src/text/text';

interface Loaded<T> {
  key?: string;
  value?: T;
  error?: string;
}

/** Loads again whenever `key` changes. It never returns what was loaded for another key. */
export function useLoaded<T>(key: string, load: (wanted: AbortSignal) => Promise<T>): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  useLayoutEffect(() => {
    const wanted = new AbortController();
    load(wanted.signal)
      .then(
        (value) => ({ key, value }),
        (error) => ({ key, error: messageOf(error) }),
      )
      .then((result) => wanted.signal.aborted || setLoaded(result));
    return () => wanted.abort();
  }, [key]);
  return loaded.key === key ? loaded : {};
}
