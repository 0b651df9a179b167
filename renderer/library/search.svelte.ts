/** What is typed in the search field. The query outlives the list of results, to mark its words on a page. */
class Search {
  query = $state('');
  wantsFocus = $state(false);

  get active(): boolean {
    return this.query.trim() !== '';
  }
}

export const search = new Search();
