// Ranks the search results. The numbers are Sphinx's own; score() puts the guide and the reference first.
var Scorer = {
  objNameMatch: 11,
  objPartialMatch: 6,
  objPrio: { 0: 15, 1: 5, 2: -5 },
  objPrioDefault: 0,
  title: 15,
  partialTitle: 7,
  term: 5,
  partialTerm: 2,
  score: ([page, title, anchor, description, score]) => {
    const weight = { index: 8, "1_guide": 8, "5_reference": 2, "4_source": 0.1 }[page.split("/")[0]] ?? 1;
    const isWholePage = !anchor && score >= 15; // a heading matches, and the link is to the page's top
    const query = new URLSearchParams(location.search).get("q").toLowerCase();
    const hasPhrase = score >= 15 && title.toLowerCase().includes(query); // the heading shown holds the whole query
    return weight * (Math.min(score, 15) + isWholePage + 2 * hasPhrase);
  },
};

// Sphinx uses this in place of its own. A word of one letter, as in "t-test", would match every page.
var splitQuery = (query) => query.split(/[^\p{Letter}\p{Number}_]+/u).filter((word) => word.length > 1);
