//! Prints a tree compactly, with every grouping made explicit, for tests to compare.

use crate::curry::syntax::ast::*;

pub fn module(module: &Module) -> String {
    let exports = module.exports.iter().flatten().map(|export| match export {
        Export::Item(entry) => format!("export {}", item(entry)),
        Export::Module(name) => format!("export module {}", name.name),
    });
    let header = module.name.iter().map(|name| format!("module {}", name.name));
    let lines = header.chain(exports).chain(module.imports.iter().map(import));
    lines.chain(module.decls.iter().map(top_decl)).collect::<Vec<_>>().join("\n")
}

pub fn goal(goal: &Goal) -> String {
    format!("{}{}", expr(&goal.expr), where_block(&goal.decls))
}

fn join<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn names(names: &[Ident]) -> String {
    format!("[{}]", join(names, " ", |ident| ident.name.to_string()))
}

fn path(path: &Path) -> String {
    path.qualifier.map_or(path.name.to_string(), |qualifier| format!("{qualifier}/{}", path.name))
}

fn item(item: &Item) -> String {
    match &item.members {
        None => path(&item.path),
        Some(Members::All) => format!("{}[..]", path(&item.path)),
        Some(Members::Listed(members)) => format!("{}{}", path(&item.path), names(members)),
    }
}

fn import(import: &Import) -> String {
    let qualified = if import.qualified { " qualified" } else { "" };
    let alias = import.alias.map(|alias| format!(" as {}", alias.name)).unwrap_or_default();
    let selection = match &import.selection {
        Selection::Everything => String::new(),
        Selection::Only(items) => format!(" only [{}]", join(items, " ", item)),
        Selection::Hiding(items) => format!(" hiding [{}]", join(items, " ", item)),
    };
    format!("import{qualified} {}{alias}{selection}", import.module.name)
}

fn top_decl(top: &TopDecl) -> String {
    match top {
        TopDecl::Data(data) => {
            let constructors =
                join(&data.constructors, " | ", |Constructor { name, form, fields, labels }| {
                    format!("{form:?} {} {} [{}]", name.name, names(labels), join(fields, " ", type_expr))
                });
            let keyword = if data.is_newtype { "newtype" } else { "data" };
            let deriving = join(&data.deriving, " ", path);
            format!("{keyword} {} {} {{{constructors}}} [{deriving}]", data.name.name, names(&data.params))
        }
        TopDecl::Synonym(Synonym { name, params, body }) => {
            format!("type {} {} = {}", name.name, names(params), type_expr(body))
        }
        TopDecl::Class(Class { context: given, name, params, dependencies, decls }) => {
            let dependencies =
                join(dependencies, "", |(from, to)| format!(" {}->{}", names(from), names(to)));
            format!(
                "class {}{} {}{dependencies}{}",
                context(given),
                name.name,
                names(params),
                where_block(decls)
            )
        }
        TopDecl::Instance(Instance { context: given, head, decls }) => {
            format!("instance {}{}{}", context(given), constraint(head), where_block(decls))
        }
        TopDecl::Default(_, types) => format!("default [{}]", join(types, " ", type_expr)),
        TopDecl::Value(value) => decl(value),
    }
}

fn context(constraints: &[Constraint]) -> String {
    join(constraints, "", |each| format!("{} => ", constraint(each)))
}

fn constraint(constraint: &Constraint) -> String {
    format!("<{} {}>", path(&constraint.class), join(&constraint.args, " ", type_expr))
}

fn qualified_type(qualified: &QualifiedType) -> String {
    format!("{}{}", context(&qualified.context), type_expr(&qualified.body))
}

fn type_expr(written: &Type) -> String {
    match &written.kind {
        TypeKind::Name(name) => path(name),
        TypeKind::Anonymous => "_".to_owned(),
        TypeKind::Apply(head, args) => format!("({} {})", type_expr(head), join(args, " ", type_expr)),
    }
}

fn decl(decl: &Decl) -> String {
    match decl {
        Decl::Fixity(fixity, list) => {
            format!("infix {:?} {} {}", fixity.associativity, fixity.precedence, names(list))
        }
        Decl::Signature(list, signature) => format!("{} :: {}", names(list), qualified_type(signature)),
        Decl::Equation(left, right) => equation(left, right),
        Decl::Free(list) => format!("{} free", names(list)),
        Decl::External(list) => format!("{} external", names(list)),
    }
}

fn equation(left: &Expr, right: &Rhs) -> String {
    let body = match &right.body {
        Body::Plain(body) => format!("= {}", expr(body)),
        Body::Guarded(guards) => {
            join(guards, " ", |(guard, body)| format!("| {} = {}", expr(guard), expr(body)))
        }
    };
    format!("{} {body}{}", expr(left), where_block(&right.decls))
}

fn where_block(decls: &[Decl]) -> String {
    if decls.is_empty() { String::new() } else { format!(" where {{{}}}", join(decls, "; ", decl)) }
}

fn statement(statement: &Statement) -> String {
    match statement {
        Statement::Bind(pattern, source) => format!("{} <- {}", expr(pattern), expr(source)),
        Statement::Let(decls) => format!("let {{{}}}", join(decls, "; ", decl)),
        Statement::Expr(action) => expr(action),
    }
}

fn link(link: &Link) -> String {
    match link {
        Link::Operand(operand) => expr(operand),
        Link::Operator(operator) => path(operator),
        Link::Minus(_) => "minus".to_owned(),
    }
}

fn expr(whole: &Expr) -> String {
    let optional = |part: &Option<Box<Expr>>| part.as_deref().map_or("?".to_owned(), expr);
    match &whole.kind {
        ExprKind::Name(name) => path(name),
        ExprKind::Literal(literal) => literal.to_string(),
        ExprKind::Wildcard => "_".to_owned(),
        ExprKind::Apply(head, args) => format!("({} {})", expr(head), join(args, " ", expr)),
        ExprKind::Chain(links) => format!("<{}>", join(links, " ", link)),
        ExprKind::Paren(inner) => format!("(paren {})", expr(inner)),
        ExprKind::Tuple(components) => format!("(tuple {})", join(components, " ", expr)),
        ExprKind::List(elements) => format!("[{}]", join(elements, ", ", expr)),
        ExprKind::Range { from, then, to } => {
            format!("(range {} {} {})", expr(from), optional(then), optional(to))
        }
        ExprKind::Comprehension(head, body) => format!("[{} | {}]", expr(head), join(body, ", ", statement)),
        ExprKind::LeftSection(operand, operator) => format!("(left {} {})", expr(operand), path(operator)),
        ExprKind::RightSection(operator, operand) => format!("(right {} {})", path(operator), expr(operand)),
        ExprKind::Lambda(patterns, body) => format!("(\\{} -> {})", join(patterns, " ", expr), expr(body)),
        ExprKind::Let(decls, body) => format!("(let {{{}}} {})", join(decls, "; ", decl), expr(body)),
        ExprKind::Do(first, last) => {
            format!("(do {}{})", join(first, "", |each| statement(each) + "; "), expr(last))
        }
        ExprKind::If(condition, yes, no) => format!("(if {} {} {})", expr(condition), expr(yes), expr(no)),
        ExprKind::Case { flexible, scrutinee, alternatives } => {
            let alternatives = join(alternatives, "; ", |(pattern, right)| equation(pattern, right));
            format!("({} {} {{{alternatives}}})", if *flexible { "fcase" } else { "case" }, expr(scrutinee))
        }
        ExprKind::Typed(inner, annotation) => format!("({} :: {})", expr(inner), qualified_type(annotation)),
        ExprKind::Record(base, fields) => {
            let fields = join(fields, ", ", |(label, value)| format!("{} = {}", path(label), expr(value)));
            format!("{}{{{fields}}}", expr(base))
        }
        ExprKind::As(name, pattern) => format!("{}@{}", name.name, expr(pattern)),
        ExprKind::Lazy(pattern) => format!("~{}", expr(pattern)),
    }
}
