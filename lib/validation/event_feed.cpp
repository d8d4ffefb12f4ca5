#include "validation/event_feed.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"

namespace xfac::internal {

EventFeed::EventFeed(Engine& engine, std::string name) : engine_(engine), name_(std::move(name)) {
  engine.reset(name_, *this);
}

Location EventFeed::locate(std::size_t depth) {
  return engine_.context().reporter.location_of(depth > 0 && depth <= open_.size() ? position(depth)
                                                                                   : Position());
}

Failure EventFeed::ill_formed(std::string message) {
  Failure failure(Status::findings, "not-well-formed", std::move(message));
  failure.locate(locate(open_.size()));
  return failure;
}

void EventFeed::push(Position position) {
  if (saw_root_ && open_.empty()) {
    throw UsageError("a second root element starts; call finish() between documents");
  }
  saw_root_ = true;
  open_.push_back({position, present_.size()});
  enforce(engine_.context().limits, &Limits::depth, open_.size());
  attributes_.clear();
}

void EventFeed::deliver(KnownName& name) {
  enforce(engine_.context().limits, &Limits::attributes, attributes_.size());
  for (const AttributeEvent& attribute : attributes_) {
    present_.push_back(attribute.name);
  }
  // Not every parser checks this, and none that knows no namespaces can.
  const auto own = std::span(present_).last(attributes_.size());
  std::ranges::sort(own);
  if (const auto twice = std::ranges::adjacent_find(own); twice != own.end()) {
    throw ill_formed(fmt::format("the attribute {} is given twice", quote((*twice)->name.local)));
  }
  engine_.start_element(name, attributes_);
}

void EventFeed::start_element(ExpandedName name, std::span<const Attribute> attributes,
                              Position position) {
  constexpr std::string_view kXmlnsNamespace = "http://www.w3.org/2000/xmlns/";
  push(position);
  for (const auto& [own, value] : attributes) {
    if (own.uri == kXmlnsNamespace) {  // A DOM lists declarations among the attributes.
      engine_.declare_prefix(own.local == "xmlns" ? "" : own.local, value);
    } else {
      attributes_.push_back({&engine_.intern({own.uri, own.local}), value});
    }
  }
  deliver(engine_.intern({name.uri, name.local}));
}

KnownName& EventFeed::resolve(std::string_view name, bool is_attribute) {
  const auto [prefix, local] = split_prefix(name);
  const auto uri = is_attribute && prefix.empty() ? "" : engine_.context().prefixes.resolve(prefix);
  if (!uri) {
    throw ill_formed(fmt::format("the prefix of {} is not declared", quote(name)));
  }
  if (local.size() < name.size() && !is_qname(name)) {
    throw ill_formed(fmt::format("{} is not a qualified name", quote(name)));
  }
  return engine_.intern({*uri, local});
}

void EventFeed::start_tag(std::string_view name, std::span<const RawAttribute> attributes,
                          Position position) {
  const auto is_declaration = [](const RawAttribute& attribute) {
    return attribute.name == "xmlns" || attribute.name.starts_with("xmlns:");
  };
  push(position);
  for (const RawAttribute& attribute : attributes) {
    if (is_declaration(attribute)) {
      engine_.declare_prefix(attribute.name == "xmlns" ? "" : split_prefix(attribute.name).local,
                             attribute.value);
    }
  }
  for (const RawAttribute& attribute : attributes) {
    if (!is_declaration(attribute)) {
      attributes_.push_back({&resolve(attribute.name, true), attribute.value});
    }
  }
  deliver(resolve(name, false));
}

void EventFeed::text(std::string_view piece) {
  if (open_.empty() && !is_blank(piece)) {
    throw UsageError("there is text outside the root element");
  }
  engine_.text(piece);
}

void EventFeed::end_element() {
  if (open_.empty()) {
    throw UsageError("end_element() has no open element to end");
  }
  engine_.end_element();
  present_.resize(open_.back().first_attribute);
  open_.pop_back();
}

void EventFeed::finish() const {
  if (!open_.empty() || !saw_root_) {
    throw UsageError(saw_root_ ? fmt::format("finish() comes with {} still open",
                                             counted(std::ssize(open_), "element"))
                               : "finish() comes before any element");
  }
}

ElementInfo EventFeed::current_element() const {
  if (open_.empty()) {
    throw UsageError("no element is open");
  }
  const Frame& frame = engine_.context().stack.top();
  ElementInfo info;
  if (frame.declaration != nullptr) {
    info.declaration = frame.declaration->origin->location();
    info.default_value =
        frame.declaration->value ? std::optional(frame.declaration->value->text) : std::nullopt;
  }
  if (frame.type != nullptr) {
    info.type = {frame.type->name.uri, frame.type->name.local};
  }
  for (const AttributeUse* use : defaulted_attributes()) {
    const Name name = use->declaration->name;
    info.default_attributes.push_back({{name.uri, name.local}, use->value()->text});
  }
  return info;
}

std::vector<const AttributeUse*> EventFeed::defaulted_attributes() const {
  std::vector<const AttributeUse*> uses;
  const ComplexType* type = as_complex(context().stack.top().type);
  if (type == nullptr) {
    return uses;
  }
  const auto given = std::span(present_).subspan(open_.back().first_attribute);
  for (const AttributeUse* use : type->attributes.uses) {
    if (!use->required && use->value() != nullptr &&
        std::ranges::find(given, use->declaration->name, &KnownName::name) == given.end()) {
      uses.push_back(use);
    }
  }
  return uses;
}

}  // namespace xfac::internal
