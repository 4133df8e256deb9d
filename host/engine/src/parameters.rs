//! Setting a spec's parameters from text that a person typed.

use std::sync::Arc;

use morphy_model::Value;

use crate::catalogue::Handle;
use crate::{Allowance, Error, Workbench};

impl Workbench {
    /// Sets every parameter that `name` matches, or if one refuses the value, none of them.
    pub(crate) fn set_parameter(&mut self, name: &str, text: &str) -> Result<(), Error> {
        let accepted = (self.find_parameters(name)?.into_iter())
            .map(|(morphism, position)| {
                Ok((self.accept(&morphism, position, text)?, morphism, position))
            })
            .collect::<Result<Vec<_>, Error>>()?;
        for (value, morphism, position) in accepted {
            let all = Arc::make_mut(&mut self.catalogue.specs[morphism.home].parameters);
            let values = &mut all[morphism.index];
            let replace = |(at, old)| if at == position { &value[..] } else { old };
            *values = values.iter().enumerate().map(replace).collect();
        }
        Ok(())
    }

    fn find_parameters(&self, name: &str) -> Result<Vec<(Handle, usize)>, Error> {
        let parts: Vec<_> = name.split('.').collect();
        let (mut found, mut known) = (Vec::new(), Vec::new());
        for morphism in self.catalogue.all() {
            let spec = &self.catalogue.specs[morphism.home].name;
            for (position, parameter) in morphism.parameters.iter().enumerate() {
                let (last, in_scope) = match parts[..] {
                    [last] => (last, true),
                    [owner, last] => (last, morphism.name.matches(owner) || spec.matches(owner)),
                    [s, owner, last] => (last, spec.matches(s) && morphism.name.matches(owner)),
                    _ => (name, false),
                };
                if in_scope && parameter.name.matches(last) {
                    found.push((morphism.clone(), position));
                }
                known.push(format!("{}.{}", morphism.label, parameter.name));
            }
        }
        if found.is_empty() { Err(Error::unknown("parameter", name, &known)) } else { Ok(found) }
    }

    /// The encoded value that `text` stands for, if the spec takes it.
    fn accept(&self, morphism: &Handle, position: usize, text: &str) -> Result<Vec<u8>, Error> {
        let parameter = &morphism.parameters[position];
        let qualified = format!("{}.{}", morphism.label, parameter.name);
        let call = self.call(morphism, Allowance::Row);
        let mut first_reason = None;
        for value in readings(text, &parameter.default).iter().map(Value::to_cbor) {
            match self.workers.alone(|| morphism.spec.check_parameter(&call, position, &value)) {
                Ok(Ok(())) => return Ok(value),
                Ok(Err(reason)) => _ = first_reason.get_or_insert(reason),
                Err(fault) => {
                    return Err(Error::Broke {
                        doing: format!("checking `{qualified}`"),
                        fault: fault.into(),
                    });
                }
            }
        }
        Err(Error::BadValue {
            parameter: qualified,
            value: text.into(),
            reason: first_reason.unwrap_or_default(),
            type_name: parameter.type_name.clone(),
            default: parameter.default.to_string(),
        })
    }
}

/// What `text` could mean for a parameter with this default, likeliest first. So `007` stays text
/// where text is wanted, and a list needs no brackets or quotes.
fn readings(text: &str, default: &Value) -> Vec<Value> {
    let literal = Value::Text(text.into());
    let items = || text.split(',').map(str::trim).filter(|item| !item.is_empty());
    match (default, scalar(text)) {
        (Value::Text(_), parsed) => vec![literal, parsed],
        (Value::Float(_), Value::Int(_)) => vec![text.trim().parse().map_or(literal, Value::Float)],
        (Value::List(_), list @ Value::List(_)) => vec![list],
        (Value::List(_), _) => vec![
            Value::List(items().map(scalar).collect()),
            Value::List(items().map(|item| Value::Text(item.into())).collect()),
        ],
        (_, parsed) => vec![parsed, literal],
    }
}

/// JSON, or a number as programmers write them (`.5`, `+1`, `1_000`, `inf`), or else text.
fn scalar(text: &str) -> Value {
    let number = text.trim().replace('_', "");
    Value::from_json(text).unwrap_or_else(|_| match (number.parse::<i128>(), number.parse()) {
        (Ok(int), _) => Value::Int(int.into()),
        (_, Ok(float)) => Value::Float(float),
        _ => Value::Text(text.into()),
    })
}
