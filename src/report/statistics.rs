//! What `--stats` shows.

use std::time::Duration;

use indicatif::HumanCount;

use super::text::Text;
use crate::control::{Counter, Phase};
use crate::reasoner::Monitor;

pub fn table(text: &mut Text, monitor: &Monitor, total: Duration) {
    let statistics = monitor.statistics();
    let phases = (statistics.phases.iter()).map(|(phase, time)| (phase.to_string(), *time));
    for (name, time) in phases.chain([("total".into(), total)]) {
        let milliseconds = time.as_secs_f64() * 1000.0;
        text.plain(&format!("{name:<30}{milliseconds:>12.1} ms"))
            .end_line();
    }
    let control = monitor.control();
    let bytes = control.count(Counter::BytesRead);
    let reading = (statistics.phases.iter()).find(|(phase, _)| *phase == Phase::Reading);
    if let Some((_, time)) = reading.filter(|(_, time)| !time.is_zero()) {
        let (name, speed) = ("speed of reading", bytes as f64 / 1e6 / time.as_secs_f64());
        text.plain(&format!("{name:<30}{speed:>12.1} MB/s"))
            .end_line();
    }
    for (name, count) in [
        ("bytes read", bytes),
        ("classes settled by saturation", statistics.settled_classes),
        ("classes left to the tableau", statistics.open_classes),
        ("saturation contexts", control.count(Counter::Contexts)),
        ("tableau tests", statistics.tableau_tests),
        ("tableau nodes", control.count(Counter::Nodes)),
        ("tableau decisions", control.count(Counter::Decisions)),
        ("tableau backtracks", control.count(Counter::Backtracks)),
        (
            "SWRL rule evaluations",
            control.count(Counter::RuleEvaluations),
        ),
    ] {
        let count = HumanCount(count).to_string();
        text.plain(&format!("{name:<30}{count:>12}")).end_line();
    }
}
