/** What is typed in the search field. The query outlives the list of results, to mark its words on a page. */
class Search {
  query = $state('');
  /** Whether the results take the place of the screen. */
  showing = $state(false);
  wantsFocus = $state(false);

  get active(): boolean {
    return this.query.trim() !== '';
  }

  type(query: string): void {
    this.query = query;
    this.showing = this.active;
  }
}

export const search = new Search();
