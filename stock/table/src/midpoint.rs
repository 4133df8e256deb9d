//! The row halfway between two others.

use stock_common::Value;

/// Numbers meet in the middle. Features with nothing between their two values, such as categories
/// and adjacent integers, come from each row in turn, so that halving narrows those down as well.
///
/// There is no midpoint once it would be one of the two rows.
pub fn between(a: &Value, b: &Value) -> Option<Value> {
    let (mut mid, mut has_moved, mut unbridged) = (a.clone(), false, 0);
    for (key, ours) in a.parts() {
        let differs =
            |theirs: &&Value| *theirs != ours && !(theirs.is_missing() && ours.is_missing());
        let Some(theirs) = b.get(&key).filter(differs) else { continue };
        let new = halfway(ours, theirs).or_else(|| {
            unbridged += 1;
            (unbridged % 2 == 0).then(|| theirs.clone())
        });
        if let Some(new) = new {
            *mid.get_mut(&key)? = new;
            has_moved = true;
        }
    }
    has_moved.then_some(mid)
}

/// A number strictly between two others, and whole if both are.
fn halfway(a: &Value, b: &Value) -> Option<Value> {
    if let (&Value::Int(a), &Value::Int(b)) = (a, b) {
        return (a.abs_diff(b) > 1).then(|| Value::Int(a.midpoint(b)));
    }
    let (a, b) = (a.number()?, b.number()?);
    Some(a.midpoint(b)).filter(|&mid| a.min(b) < mid && mid < a.max(b)).map(Value::Float)
}
