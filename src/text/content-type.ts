/** Whether a content type is text, which is masked, compressed and shown inline. */
export function isTextType(contentType: string): boolean {
  return /^text\/|[/+](json|x-ndjson|jsonl|xml|yaml|x-yaml|javascript|x-sh|x-www-form-urlencoded|sql|graphql)\s*(;|$)/i.test(
    contentType,
  );
}
