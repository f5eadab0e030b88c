//! The tree's five forms, and the words that they share.

mod card;
mod dot;
mod html;
mod json;
mod placement;
mod svg;
mod text;

use super::model::{Node, Status, Tree, Via};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub enum Format {
    Text,
    Json,
    Dot,
    Svg,
    Html,
}

impl Format {
    pub const NAMES: &[(&str, Format)] = &[
        ("text", Format::Text),
        ("json", Format::Json),
        ("dot", Format::Dot),
        ("svg", Format::Svg),
        ("html", Format::Html),
    ];
}

impl Tree {
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Text => text::render(self),
            Format::Json => json::render(self),
            Format::Dot => dot::render(self),
            Format::Svg => svg::render(self),
            Format::Html => html::render(self),
        }
    }

    /// What led to the node: `FILE:LINE`, or a word.
    fn origin(&self, node: &Node) -> String {
        match &node.edge.via {
            Via::Clause(id) => self.clauses[id.0].place.to_string(),
            Via::Step(word) => word.clone(),
            Via::SubSearch => "sub-search".to_owned(),
            Via::Query => String::new(),
        }
    }

    fn query(&self) -> String {
        format!("?- {}.", self[Tree::ROOT].goals.join(", "))
    }
}

impl Node {
    /// `{X = a, Y = b}`, if the step was taken and bound something.
    fn unifier(&self) -> Option<String> {
        let pairs = self
            .edge
            .outcome
            .as_ref()
            .ok()
            .filter(|pairs| !pairs.is_empty() && self.was_tried())?;
        let pairs: Vec<String> = pairs
            .iter()
            .map(|(name, term)| format!("{name} = {term}"))
            .collect();
        Some(format!("{{{}}}", pairs.join(", ")))
    }

    fn was_tried(&self) -> bool {
        !matches!(self.status, Status::Pruned(_))
    }

    /// How the branch ends here, if it does.
    fn verdict(&self) -> Option<String> {
        Some(match &self.status {
            Status::Branch => return None,
            Status::Success(answer) => format!("✓ {answer}"),
            Status::Failure(reason) => format!("✗ {reason}"),
            Status::Mismatch => format!("✗ {}", self.edge.outcome.as_ref().err()?),
            Status::Pruned(cause) => format!("✂ pruned by {cause}"),
            Status::Error(exception) => format!("⚠ error: {exception}"),
            Status::Limit(limit) => format!("… cut off: {limit}"),
        })
    }
}
