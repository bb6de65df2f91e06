//! What a Curry module offers to a library for Prolog.

use super::Front;
use crate::name::{Global, OrderedSet};
use crate::pipeline::exports::{Offer, Offered};

impl Front {
    /// The exported functions, and every instance that their constraints may lead to.
    pub fn offer(&self) -> Offer {
        if self.has_errors() {
            return Offer::default();
        }
        let offered = |(function, scheme): (Global, _)| Offered {
            function,
            name: function.name,
            scheme,
            is_relation: false,
        };
        let functions: Vec<Offered> = self.exported_functions().into_iter().map(offered).collect();
        let mut classes: OrderedSet<Global> =
            functions.iter().flat_map(|it| &it.scheme.context).map(|it| it.class).collect();
        let (mut instances, mut next) = (Vec::new(), 0);
        while let Some(&class) = classes.get_index(next) {
            for instance in self.env.instances_of(class) {
                classes.extend(instance.context.iter().map(|it| it.class));
                instances.push(instance.clone());
            }
            next += 1;
        }
        Offer { functions, instances, symbols: Vec::new() }
    }
}
