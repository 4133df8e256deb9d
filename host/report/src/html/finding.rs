//! A finding, with its example and that case's lineage.

use maud::{Markup, html};
use morphy_engine::Breakage;
use morphy_model::{Case, Fault, Value};

use super::picture::Gallery;
use crate::words::{
    clipped, counted, escape, label, maker, message, origin_ids, passage, short_id,
};
use crate::{Cause, Finding, Journal};

const VALUE_CHARS: usize = 600;

pub(super) fn card(finding: &Finding<'_>, journal: &Journal, gallery: &mut Gallery<'_>) -> Markup {
    let (chain, gap) = finding.chain();
    html! {
        article class=(if finding.is_excused() { "doubtful" } else { "bad" }) {
            h3 { (finding.culprit(journal)) " " small { (finding.extent()) } }
            @if !finding.message().is_empty() { p.message { (message(finding.message(), "")) } }
            table.chain {
                tr { th { "made by" } th { "input" } th { "output" } th { "id" } }
                @for (position, &case) in chain.iter().enumerate() {
                    (row(case, gallery))
                    @if position == 0 && gap > 0 {
                        tr { td.dim colspan="4" { "… " (counted(gap as u64, "more case")) } }
                    }
                }
            }
            dl {
                @if let Some(expected) = finding.case.expected() { (fact("expected", &shown(expected))) }
                @for difference in finding.telling_differences() { (fact("differs", &difference.to_string())) }
                @if let Some(reason) = finding.reason() { (fact("reason", &message(reason, ""))) }
                @if finding.was_shrunk() {
                    @let found = finding.found;
                    (fact("found as", &format!("{} ({})", shown(found.input()), short_id(found))))
                }
                @for (name, remark) in finding.remarks() { (fact(name, &remark)) }
                @if let Cause::Errs(fault) = finding.cause { (evidence(fault)) }
                @if let Some(command) = &finding.replay {
                    dt { "run again" } dd { code.command { (escape(command)) } }
                }
            }
        }
    }
}

pub(super) fn breakage(Breakage { morphism, kind, count, examples }: &Breakage) -> Markup {
    let (fault, cases) = &examples[0];
    html! {
        article.bad {
            h3 { (kind) " " (morphism) " " small { (fault.kind) ", " (counted(*count, "time")) } }
            p.message { (message(&fault.message, "")) }
            dl {
                @for case in cases { (fact("input", &clipped(&case.input, VALUE_CHARS))) }
                (evidence(fault))
            }
        }
    }
}

fn row(case: Case<'_>, gallery: &mut Gallery<'_>) -> Markup {
    html! {
        tr {
            td { (maker(case)) br; small.dim { @if case.is_seed() { "seed" } @else { "of " (origin_ids(case)) } } }
            td { (value(case.input(), gallery)) }
            td {
                @match (case.output(), case.error()) {
                    (Some(output), _) => (value(output, gallery)),
                    (None, Some(fault)) => span.dim { (fault.kind) },
                    (None, None) => span.dim { "not executed" },
                }
            }
            td { code.dim title=(case.id()) { (short_id(case)) } }
        }
    }
}

fn value(cbor: &[u8], gallery: &mut Gallery<'_>) -> Markup {
    let value = Value::from_cbor(cbor);
    let pictures = gallery.pictures(&value);
    html! {
        @if !pictures.is_empty() {
            div { @for source in pictures { img src=(source) alt="an image in this case"; } }
        }
        code { (clipped(&value, VALUE_CHARS)) }
    }
}

fn shown(cbor: &[u8]) -> String {
    clipped(&Value::from_cbor(cbor), VALUE_CHARS)
}

fn evidence(fault: &Fault) -> Markup {
    html! { @for (name, text) in fault.evidence() { (fact(name, &passage(&text, ""))) } }
}

fn fact(name: &str, text: &str) -> Markup {
    html! { dt { (label(name)) } dd { code { (text) } } }
}
