//! XML as a tree of elements that know where they stand. No entity is expanded or loaded, except
//! those that XML itself defines.

use std::borrow::Cow;

use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use crate::base::{Error, Reason, Result, limits};
use crate::syntax::Cell;
use crate::syntax::cells::error_at;

pub(crate) struct Element<'a> {
    /// Without its namespace.
    pub name: String,
    /// Its start tag.
    pub raw: &'a str,
    attributes: Vec<(String, String)>,
    pub children: Vec<Element<'a>>,
    text: String,
}

pub(crate) fn recognizes(source: &str) -> bool {
    let start = source.trim_start();
    let has_tags = start.starts_with('<') && start.trim_end().ends_with('>');
    has_tags || start.starts_with("<?xml") || start.starts_with("<graphml")
}

/// The root element.
pub(crate) fn parse(source: &str) -> Result<Element<'_>> {
    let mut reader = Reader::from_str(source);
    reader.config_mut().expand_empty_elements = true;
    let (mut open, mut root): (Vec<Element<'_>>, _) = (Vec::new(), None);
    loop {
        let start = reader.buffer_position() as usize;
        let event = reader.read_event();
        let raw =
            source.get(start..reader.buffer_position() as usize).unwrap_or(&source[source.len()..]);
        let text = match event.map_err(|error| malformed(source, raw, error))? {
            Event::Start(tag) => {
                if open.len() == limits::XML_DEPTH {
                    let reason = format!(
                        "elements may nest at most {} deep; flatten them",
                        limits::XML_DEPTH
                    );
                    return Err(error_at(source, raw, reason));
                }
                if root.is_some() {
                    return Err(malformed(source, raw, "this is a second root element"));
                }
                open.push(Element::new(source, raw, &tag)?);
                continue;
            }
            Event::End(_) => {
                let closed = open.pop();
                match open.last_mut() {
                    Some(parent) => parent.children.extend(closed),
                    None => root = closed,
                }
                continue;
            }
            Event::Text(text) => text.xml10_content(),
            Event::CData(text) => text.xml10_content(),
            Event::GeneralRef(name) => {
                resolved(&name).ok_or_else(|| error_at(source, raw, NO_ENTITIES))?
            }
            Event::DocType(text) if text.contains("<!ENTITY") => {
                return Err(error_at(source, raw, NO_ENTITIES));
            }
            Event::Eof => break,
            _ => continue,
        };
        match open.last_mut() {
            Some(element) if !(element.text.is_empty() && text.trim().is_empty()) => {
                element.text += &text
            }
            None if !text.trim().is_empty() => {
                return Err(malformed(source, raw.trim(), "text outside the root element"));
            }
            _ => {}
        }
    }
    match open.pop() {
        Some(unclosed) => Err(malformed(source, unclosed.raw, "this element is never closed")),
        None => root.ok_or_else(|| malformed(source, source, "there is no element")),
    }
}

const NO_ENTITIES: &str = "entities are never expanded or loaded; write their text into the file";

fn malformed(source: &str, raw: &str, cause: impl std::fmt::Display) -> Error {
    error_at(
        source,
        raw,
        format!("this is not well-formed XML ({cause}); correct it, or export the file again"),
    )
}

fn resolved(name: &BytesRef<'_>) -> Option<Cow<'static, str>> {
    match name.resolve_char_ref().ok()? {
        Some(character) => Some(character.to_string().into()),
        None => escape::resolve_xml_entity(name).map(Cow::from),
    }
}

impl<'a> Element<'a> {
    fn new(source: &str, raw: &'a str, tag: &BytesStart<'_>) -> Result<Self> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes() {
            let attribute = attribute.map_err(|error| malformed(source, raw, error))?;
            let value = attribute
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(|error| malformed(source, raw, error))?;
            attributes.push((attribute.key.as_ref().to_owned(), value.into_owned()));
        }
        Ok(Self {
            name: tag.local_name().as_ref().into(),
            raw,
            attributes,
            children: Vec::new(),
            text: String::new(),
        })
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| value.as_str())
    }

    pub fn required(&self, source: &str, name: &str) -> Result<&str> {
        self.attribute(name)
            .ok_or_else(|| self.error(source, format!("the attribute `{name}` is missing; add it")))
    }

    pub fn children_named(&self, name: &'static str) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| child.name == name)
    }

    /// Refuses text, and any child without one of these names.
    pub fn require_children(&self, source: &str, known: &[&str]) -> Result<()> {
        if !self.text().is_empty() {
            return Err(
                self.error(source, "this element has text, which means nothing here; remove it")
            );
        }
        let Some(other) = self.children.iter().find(|child| !known.contains(&&*child.name)) else {
            return Ok(());
        };
        let remedy = if known.is_empty() {
            String::new()
        } else {
            format!(", or write <{}>", known.join("> or <"))
        };
        Err(other.error(
            source,
            format!("this element is unknown in <{}>; remove it{remedy}", self.name),
        ))
    }

    pub fn require_attributes(&self, source: &str, known: &[&str]) -> Result<()> {
        match self.attributes.iter().find(|(name, _)| !known.contains(&&**name)) {
            Some((name, _)) => {
                Err(self.error(source, Error::unknown("attribute", name, known.iter().copied())))
            }
            None => Ok(()),
        }
    }

    /// The one child that has any of these names.
    pub fn only_child(&self, source: &str, names: &[&str]) -> Result<&Self> {
        let mut found = self.children.iter().filter(|child| names.contains(&&*child.name));
        match (found.next(), found.next()) {
            (Some(only), None) => Ok(only),
            (_, Some(second)) => Err(second
                .error(source, format!("<{}> can have only one of these; remove one", self.name))),
            (None, None) => Err(self
                .error(source, format!("this element has no <{}>; add one", names.join("> or <")))),
        }
    }

    pub fn text(&self) -> &str {
        self.text.trim()
    }

    /// A cell with this text, whose errors point to the element.
    pub fn cell<'s>(&self, text: &'s str) -> Cell<'s>
    where
        'a: 's,
    {
        Cell { text: text.into(), raw: self.raw }
    }

    pub fn error(&self, source: &str, reason: impl Into<Reason>) -> Error {
        error_at(source, self.raw, reason)
    }
}
