//! Recovers from a syntax error by changing the tokens around it, and parsing again.
//!
//! A parser that recovers in place loses track of what it is inside, and one mistake gives several
//! errors. So recovery proposes fixes and keeps the smallest with which the parser gets furthest. A
//! fix is a *repair* of about one token, or else a *cut* of up to a whole statement. Recovery knows
//! brackets and indentation, but no grammar.
//!
//! Throughout, `surplus` is how many more `{` than `}` the file has.

mod brackets;
mod cuts;
mod fix;
mod indentation;
mod items;
mod repairs;

pub(super) use cuts::outline;

use super::parse::{ACCEPTED, END_OF_TOKENS, reach, reach_in, run_parser};
use super::{Lexeme, ParseError, Token, errors};
use crate::dialect::Dialect;
use crate::{FileId, Finding, Span};
use ablej_attribution::Tree;
use brackets::Brackets;
use fix::Fix;
use indentation::Layout;
use items::Item;
use std::cell::Cell;
use std::cmp::Reverse;

const MOST_ERRORS: usize = 25;
/// Recovery may read this many tokens for each token of the file, plus [`ALLOWANCE`]. That keeps
/// its time linear.
const MOST_PASSES: usize = 60;
const ALLOWANCE: usize = 2_000_000;
/// How many tokens past the error a repair is tried on, before it is tried on the whole file.
const WINDOW: usize = 60;
/// How many repairs of one error are tried on the whole file.
const MOST_FINALISTS: usize = 3;

/// How far the parser gets: the offset of the token that it refuses.
type Reach = u32;

/// The state of recovery in one file: its tokens as fixed so far, and the errors found.
pub(super) struct Recovery<'a> {
    dialect: &'a Dialect,
    file: FileId,
    text: &'a str,
    brackets: Brackets,
    layout: Layout,
    /// How many more tokens trial runs may read.
    budget: Cell<usize>,
    /// The offset up to which errors have been dealt with.
    settled: Option<u32>,
    /// The offset at which the item of the last error ends.
    last_item_end: u32,
    /// Set after [`MOST_ERRORS`]. Later errors are fixed but not reported.
    is_silent: bool,
    pub tokens: Vec<Lexeme>,
    pub errors: Vec<Finding>,
    pub damaged: Vec<Span>,
}

impl<'a> Recovery<'a> {
    /// Fixes `error`, which the parser gave for `tokens`, and all that follow it.
    pub fn run(
        dialect: &'a Dialect,
        file: FileId,
        text: &'a str,
        tokens: Vec<Lexeme>,
        error: ParseError,
    ) -> Self {
        let mut recovery = Recovery {
            dialect,
            file,
            text,
            brackets: Brackets::new(dialect.syntax.terminals),
            layout: Layout::new(text),
            budget: Cell::new(tokens.len() * MOST_PASSES + ALLOWANCE),
            settled: None,
            last_item_end: 0,
            is_silent: false,
            tokens,
            errors: Vec::new(),
            damaged: Vec::new(),
        };

        let mut next = Some(error);
        while let Some(error) = next {
            let goes_on = recovery.fix(error);
            next = recovery.parse(&recovery.tokens);
            if next.is_some() && !goes_on {
                recovery.tokens = outline(&recovery.tokens);
                recovery.damaged.push(Span::new(0, text.len() as u32));
                break;
            }
        }

        recovery
    }

    /// Drops the grammar actions' complaints that a fix may have caused, as when it takes away the
    /// `catch` of a `try`.
    pub fn sift(&self, complaints: &mut Vec<(Span, &'static str)>) {
        complaints.truncate(MOST_ERRORS);
        complaints.retain(|(span, _)| {
            let at = self.tokens.partition_point(|lexeme| lexeme.span.start < span.start);
            let end = self.offset(items::block_end(&self.tokens, at));
            self.damaged.iter().all(|damage| {
                damage.start > end || self.layout.is_on_later_line(damage.end, span.start)
            })
        });
    }

    /// Reports and fixes one error. If no fix helps, it gives up the rest of the file and returns
    /// false.
    fn fix(&mut self, error: ParseError) -> bool {
        let (error, at) = errors::explain(self.dialect, self.file, self.text, &self.tokens, error);
        let item = Item::around(&self.tokens, &self.brackets, at);
        let chosen = (self.budget.get() > 0).then(|| self.choose(&item)).flatten();
        let goes_on = chosen.is_some();
        let fix = chosen.unwrap_or_else(|| cuts::rest_of_file(&self.tokens, &item));

        // Another error on the line of the last error or fix counts as the same mistake.
        let offset =
            self.tokens.get(at).map_or(self.tokens[at - 1].span.end, |lexeme| lexeme.span.start);
        let is_new =
            self.settled.is_none_or(|settled| self.layout.is_on_later_line(settled, offset));
        // So does an `else` or a `catch` whose statement the last fix has cut.
        let is_orphan = offset < self.last_item_end
            && self.tokens.get(at).is_some_and(|lexeme| {
                matches!(lexeme.token, Token::Else | Token::Catch | Token::Finally)
            });
        let brace_error = self.brace_error(&fix, at);
        if is_new && !is_orphan && !self.is_silent {
            self.errors.push(brace_error.unwrap_or(error));
        }
        self.is_silent |= self.errors.len() == MOST_ERRORS;

        let damage = fix.span(&self.tokens);
        self.last_item_end = self.tokens[item.end - 1].span.end;
        self.settled = self.settled.max(Some(offset.max(damage.end)));
        self.damaged.push(damage);
        self.tokens = fix.applied(&self.tokens, &self.brackets);
        goes_on
    }

    /// The error for a fix that adds or removes a brace. The parser notices a wrong brace late, so
    /// the fix tells better where the mistake is.
    fn brace_error(&self, fix: &Fix, at: usize) -> Option<Finding> {
        use Token::{CloseBrace, OpenBrace};
        let start = fix.range.start;
        let tokens = &self.tokens;
        match (&tokens[fix.range.clone()], &fix.tokens[..]) {
            // An earlier fix inserted the previous token, so there is no text to point at.
            ([], _) if tokens[start - 1].span.range().is_empty() => None,
            ([], [CloseBrace]) => {
                let open = tokens[items::block_start(tokens, start)?].span;
                Some(errors::unclosed_block(self.file, open, tokens[start - 1].span))
            }
            ([], [OpenBrace]) if start < at || self.layout.starts_line(tokens, start) => {
                Some(errors::unopened_block(self.file, self.text, tokens[start - 1].span))
            }
            (
                [stray @ Lexeme { token: OpenBrace | CloseBrace, .. }],
                [] | [OpenBrace | CloseBrace],
            ) if start < at => Some(errors::stray_brace(self.file, *stray)),
            _ => None,
        }
    }

    /// The best repair, or a cut that gets further. `None` if nothing helps or the budget is spent.
    fn choose(&self, item: &Item) -> Option<Fix> {
        let surplus = brackets::open_braces(&self.tokens);
        let mut best = self.best_repair(item, surplus)?;

        // A larger cut can get further merely by hiding the errors in a body. So a fix that gets a
        // few tokens into the body is good enough.
        let body = item.body(&self.tokens);
        let is_good_enough = |(reach, fix): &(Reach, Fix)| {
            let enough = body
                .filter(|&brace| fix.range.end <= brace)
                .map_or(item.end + WINDOW, |brace| brace + 4);
            *reach == ACCEPTED || (*reach >= self.offset(enough) && surplus == 0)
        };

        for fix in cuts::propose(&self.tokens, &self.brackets, item) {
            if best.as_ref().is_some_and(is_good_enough) {
                break;
            }

            if self.keeps_balance(&fix, surplus) {
                let reach = self.reach(&fix.applied(&self.tokens, &self.brackets))?;
                let is_better = best.as_ref().is_none_or(|(furthest, _)| reach > *furthest);
                if is_better && (self.is_progress(item, &fix, reach) || reach == END_OF_TOKENS) {
                    best = Some((reach, fix));
                }
            }
        }

        best.map(|(_, fix)| fix).or_else(|| self.fallback(item))
    }

    /// The repair that gets furthest, if any helps. The outer `None` says that the budget is spent.
    fn best_repair(&self, item: &Item, surplus: isize) -> Option<Option<(Reach, Fix)>> {
        // A file that ends in the middle of a statement was cut short, whatever its indentation.
        let is_cut_short = item.at == self.tokens.len() && item.start < item.at;
        let mut repairs = if is_cut_short {
            Vec::new()
        } else {
            self.layout.brace_fixes(&self.tokens, item.at, surplus)
        };

        let mut proposed = repairs::propose(&self.tokens, item, surplus);
        proposed.sort_by_key(|fix| (surplus + fix.brace_change(&self.tokens)).abs());
        let fits = |fix: &Fix| {
            self.keeps_balance(fix, surplus) && (!is_cut_short || fix.range.start == item.at)
        };
        repairs.extend(self.finalists(item, proposed.into_iter().filter(fits)));

        let mut ranked = Vec::new();
        for fix in repairs {
            let tokens = fix.applied(&self.tokens, &self.brackets);
            let reach = self.reach(&tokens)?;
            if surplus == 0 && reach > self.offset(item.end + WINDOW) {
                return Some(Some((reach, fix)));
            }

            if self.is_progress(item, &fix, reach) {
                // A brace parses in many places. Indentation tells which was meant.
                let misaligned = if surplus == 0 { 0 } else { self.layout.misaligned(&tokens) };
                let imbalance = brackets::open_braces(&tokens).abs();
                ranked.push(((Reverse(reach), imbalance, misaligned), fix));
            }
        }

        let best = ranked.into_iter().min_by_key(|(rank, _)| *rank);
        Some(best.map(|((Reverse(reach), ..), fix)| (reach, fix)))
    }

    /// Whether the fix leaves the braces no more unbalanced than they are.
    fn keeps_balance(&self, fix: &Fix, surplus: isize) -> bool {
        (surplus + fix.brace_change(&self.tokens)).abs() <= surplus.abs()
    }

    /// Whether the parser gets past both the error and the fix. At the end of the file, to close a
    /// block is progress too.
    fn is_progress(&self, item: &Item, fix: &Fix, reach: Reach) -> bool {
        match self.tokens.get(item.at) {
            Some(_) => reach > self.offset(item.at.max(fix.range.end)).min(END_OF_TOKENS - 1),
            None => {
                reach == ACCEPTED || (reach == END_OF_TOKENS && fix.brace_change(&self.tokens) < 0)
            }
        }
    }

    /// Drops what stands in the parser's way, with no promise that what follows parses.
    fn fallback(&self, item: &Item) -> Option<Fix> {
        let rest = item.at..item.end.max(item.at + 1);
        (item.at < self.tokens.len())
            .then(|| Fix::remove(if item.is_class { rest } else { item.start..rest.end }))
    }

    /// The few repairs that do best on an excerpt. To try each on the whole file would take a
    /// hundred runs for every error.
    fn finalists(&self, item: &Item, repairs: impl Iterator<Item = Fix>) -> Vec<Fix> {
        let end = self.tokens.len().min(item.at + WINDOW);
        let mut excerpt = item.context(&self.tokens);
        excerpt.extend(&self.tokens[item.previous..end]);
        if self.reach(&excerpt) != Some(self.offset(item.at)) {
            // The excerpt does not reproduce the error, so use the file up to its end.
            excerpt = self.tokens[..end].to_vec();
        }

        let left_out = end - excerpt.len();
        let mut ranked = Vec::new();
        let mut passed = 0;
        for fix in repairs {
            let shifted =
                Fix { range: fix.range.start - left_out..fix.range.end - left_out, ..fix.clone() };
            let Some(reach) = self.reach(&shifted.applied(&excerpt, &self.brackets)) else { break };

            let passes = reach == ACCEPTED || (reach == END_OF_TOKENS && end < self.tokens.len());
            if reach >= self.offset(item.at + 2) {
                ranked.push((if passes { ACCEPTED } else { reach }, fix));
            }
            passed += usize::from(passes);
            if passed == MOST_FINALISTS {
                break;
            }
        }

        ranked.sort_by_key(|(reach, _)| Reverse(*reach));
        ranked.into_iter().take(MOST_FINALISTS).map(|(_, fix)| fix).collect()
    }

    /// The reach of a parser that stops at the token with this index.
    fn offset(&self, index: usize) -> Reach {
        self.tokens.get(index).map_or(END_OF_TOKENS, |lexeme| lexeme.span.start)
    }

    /// How far the parser gets in `tokens`, or `None` once the budget is spent.
    fn reach(&self, tokens: &[Lexeme]) -> Option<Reach> {
        (self.budget.get() > 0)
            .then(|| self.charged(tokens, reach_in(self.dialect, self.text, tokens)))
    }

    fn parse(&self, tokens: &[Lexeme]) -> Option<ParseError> {
        let error = run_parser(self.dialect, self.text, tokens, &mut Tree::default()).err();
        self.charged(tokens, reach(error.as_ref()));
        error
    }

    /// Takes the cost of a run of the parser off the budget.
    fn charged(&self, tokens: &[Lexeme], reach: Reach) -> Reach {
        // The fixed cost of a run, in tokens.
        const RUN_COST: usize = 100;
        // Copying a token costs a fraction of parsing it.
        const COPIES_IN_A_PASS: usize = 8;

        let read = tokens.partition_point(|lexeme| lexeme.span.start < reach);
        let cost = read + tokens.len() / COPIES_IN_A_PASS + RUN_COST;
        self.budget.update(|budget| budget.saturating_sub(cost));
        reach
    }
}
