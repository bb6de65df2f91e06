//! What a Curry module exports to a library for Prolog.

use super::FrontEnd;
use crate::pipeline::exports::{ExportedFunction, LibraryInterface};
use crate::support::name::{Global, OrderedSet};

impl FrontEnd {
    /// The exported functions, and every instance that their constraints may lead to.
    pub fn library_interface(&self) -> LibraryInterface {
        if self.has_errors() {
            return LibraryInterface::default();
        }
        let exported = |(function, scheme): (Global, _)| ExportedFunction {
            function,
            name: function.name,
            scheme,
            is_relation: false,
        };
        let functions: Vec<ExportedFunction> = self.exported_functions().into_iter().map(exported).collect();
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
        LibraryInterface { functions, instances, symbols: Vec::new() }
    }
}
