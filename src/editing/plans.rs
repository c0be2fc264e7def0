//! Saving, renaming and changing plans.

use crate::document::{Document, Link, LinkId, SavedPlan, Transaction};
use crate::error::{Error, Result, quoted};
use crate::network::LinkStatus;

fn is_in(link: &Link, plan: &str) -> bool {
    link.plans.iter().any(|name| name == plan)
}

fn links_in(document: &Document, plan: &str) -> Vec<LinkId> {
    document.links().iter().filter(|(_, link)| is_in(link, plan)).map(|(id, _)| id).collect()
}

/// A file's links may name a plan that it does not list.
fn check_unused(document: &Document, name: &str) -> Result<()> {
    if document.about().plans.iter().any(|plan| plan.name == name) || !links_in(document, name).is_empty() {
        return Err(Error::new("The name", format!("there is already a plan {}", quoted(name))));
    }
    Ok(())
}

pub fn save_plan(document: &mut Transaction, name: &str, budget: Option<f64>, links: &[LinkId]) -> Result<()> {
    check_unused(document, name)?;
    document
        .update_about(|about| about.plans.push(SavedPlan { name: name.to_owned(), budget, ..SavedPlan::default() }));
    set_links(document, name, links, true);
    Ok(())
}

/// By hand, after which it is no longer the plan of any budget.
pub fn change_plan(document: &mut Transaction, name: &str, links: &[LinkId], are_built: bool) {
    set_links(document, name, links, are_built);
    update_plan(document, name, |plan| (plan.budget, plan.erased_links) = (None, None));
}

/// What exists is part of every plan, and so is not noted.
fn set_links(document: &mut Transaction, name: &str, links: &[LinkId], are_built: bool) {
    for &link in links {
        let is_wanted = are_built && document.status(link) != LinkStatus::Existing;
        if is_wanted != is_in(&document.links()[link], name) {
            document.update_link(link, |link| {
                link.plans.retain(|other| other != name);
                link.plans.extend(is_wanted.then(|| name.to_owned()));
            });
        }
    }
}

fn update_plan(document: &mut Transaction, name: &str, change: impl FnOnce(&mut SavedPlan)) {
    document.update_about(|about| _ = about.plans.iter_mut().find(|plan| plan.name == name).map(change));
}

pub fn rename_plan(document: &mut Transaction, from: &str, to: &str) -> Result<()> {
    if from == to {
        return Ok(());
    }
    check_unused(document, to)?;
    update_plan(document, from, |plan| to.clone_into(&mut plan.name));
    for link in links_in(document, from) {
        document.update_link(link, |link| {
            link.plans.iter_mut().filter(|name| *name == from).for_each(|name| to.clone_into(name));
        });
    }
    Ok(())
}

pub fn remove_plan(document: &mut Transaction, name: &str) {
    set_links(document, name, &links_in(document, name), false);
    document.update_about(|about| about.plans.retain(|plan| plan.name != name));
}

/// So that a plan can say that it is no longer what was saved. A link that was cut in two is not lost.
pub fn note_erased_links(document: &mut Transaction) {
    if document.about().plans.is_empty() {
        return;
    }
    let changed = document.removed_and_added_links();
    let loss = |plan: &SavedPlan| {
        let [removed, added] =
            changed.each_ref().map(|links| links.iter().filter(|link| is_in(link, &plan.name)).count());
        removed.saturating_sub(added) as u32
    };
    let losses: Vec<u32> = document.about().plans.iter().map(loss).collect();
    document.update_about(|about| {
        for (plan, loss) in about.plans.iter_mut().zip(losses).filter(|&(_, loss)| loss > 0) {
            plan.erased_links = Some(plan.erased_links.unwrap_or_default().saturating_add(loss));
        }
    });
}
