#include "validation/placement.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "schema/component/derivation.hpp"
#include "validation/forbidden_content.hpp"
#include "validation/recovery.hpp"
#include "validation/root_choice.hpp"
#include "validation/typing.hpp"
#include "validation/undeclared_wording.hpp"

namespace xfac::internal {
namespace {

// Places one element.
class Placer {
 public:
  Placer(Context& context, std::span<const AttributeEvent> attributes)
      : context_(context),
        attributes_(attributes),
        frame_(context.stack.top()),
        parent_(context.stack.parent()),
        name_(frame_.name->name) {}

  Placement at(const Target& target) {
    if (target.wildcard != nullptr) {
      return target.wildcard->processing == Processing::skip ? Placement::skipped
                                                             : under(*target.wildcard);
    }
    declare(target.symbol == frame_.name->symbol ? target.element : frame_.name->global);
    const ComplexType* complex = as_complex(frame_.type);
    const bool is_plain = !frame_.declaration->abstract && frame_.type->unread == nullptr &&
                          frame_.declaration->alternatives.empty() &&
                          (complex == nullptr || !complex->abstract) &&
                          !has_type_or_nil(attributes_);
    return is_plain ? Placement::typed : settled();
  }

  Placement by_parent() {
    switch (parent_.children) {
      case ChildRule::root:
        return as_root();
      case ChildRule::searched:
        context_.has_seen_xinclude |= !help_for_xinclude(context_).empty();
        return matches_name(context_.options.select, name_) ? as_root() : Placement::searched;
      case ChildRule::skipped:
        return Placement::skipped;
      case ChildRule::forbidden:
        report_forbidden_child(context_);
        return Placement::unchecked;
      case ChildRule::unchecked:
        return Placement::unchecked;
      default:
        return by_automaton();
    }
  }

 private:
  void declare(const ElementDeclaration* declaration) {
    frame_.declaration = declaration;
    frame_.type = declaration != nullptr ? declaration->type : nullptr;
  }

  Placement settled() {
    settle_type(context_, attributes_);
    return frame_.type != nullptr ? Placement::typed : Placement::unchecked;
  }

  Placement without_verdict(const UnreadDocument& document) {
    context_.reporter.report_unread(tag_of(frame_), document);
    return Placement::unchecked;
  }

  Placement by_automaton() {
    const State previous = parent_.run.state();
    if (parent_.run.step(frame_.name->symbol)) {
      note_good_child(parent_, previous);
      return at(parent_.compiled->targets[parent_.run.state()]);
    }
    if (parent_.compiled->model.language.open_content.symbols.contains(frame_.name->symbol)) {
      return at({.wildcard = as_complex(parent_.type)->open.wildcard});
    }
    if (const UnreadDocument* document = unread_substitution();
        document != nullptr && step_to_head()) {
      return without_verdict(*document);
    }
    const Target* target = recover_at_child(context_);
    return target != nullptr ? at(*target) : Placement::unchecked;
  }

  // An unread document by which the element may be a substitute.
  const UnreadDocument* unread_substitution() const {
    const ElementDeclaration* global = frame_.name->global;
    return global != nullptr ? global->unread_head
                             : context_.components.composition.unread_for(name_.uri);
  }

  // False if nothing that is expected can have substitutes.
  bool step_to_head() {
    std::vector<State> heads = parent_.run.expected();
    std::erase_if(heads, [this](State leaf) {
      const ElementDeclaration* element = parent_.compiled->targets[leaf].element;
      return element == nullptr || !element->global || (element->block & kSubstitution) != 0;
    });
    if (heads.size() == 1) {
      parent_.run.step(parent_.compiled->targets[heads.front()].symbol);
    } else if (!heads.empty()) {
      parent_.children = ChildRule::unchecked;  // Nobody knows where the run is now.
    }
    return !heads.empty();
  }

  Placement under(const Wildcard& wildcard) {
    const Type* local =
        context_.version == XsdVersion::v1_1 ? locally_declared_type(parent_, name_) : nullptr;
    declare(frame_.name->global);
    frame_.type = frame_.type != nullptr ? frame_.type : local;
    if (frame_.type == nullptr && !has_xsi(attributes_, Xsi::type)) {
      return undeclared_under(wildcard);
    }
    const Placement placement = settled();
    if (local != nullptr && local->unread == nullptr && frame_.type != nullptr &&
        !derives_from(*frame_.type, *local, 0, context_.version)) {
      context_.reporter.report(context_.reporter.error(
          "cvc-complex-type.5",
          fmt::format("a wildcard takes this {} as {}, but its parent's type declares it as {}",
                      tag_of(frame_), describe(*frame_.type), describe(*local))));
    }
    return placement;
  }

  Placement undeclared_under(const Wildcard& wildcard) {
    const Composition& composition = context_.components.composition;
    if (wildcard.processing == Processing::lax) {
      if (const UnreadDocument* document = composition.unread_for(name_.uri)) {
        context_.reporter.note_unread(tag_of(frame_), *document);
      }
      frame_.type = &context_.components.any_type();
      return settled();
    }
    if (const UnreadDocument* document = context_.unread_that_may_declare(name_.uri)) {
      return without_verdict(*document);
    }
    report_undeclared(context_, &wildcard);
    return Placement::unchecked;
  }

  Placement as_root() {
    const ValidatorOptions& options = context_.options;
    context_.root_depth = context_.stack.depth();
    context_.has_root = true;
    if (!options.root.empty() && !matches_name(options.root, name_)) {
      report_other_root(context_);
      return Placement::unchecked;
    }
    if (!options.type.empty()) {
      if (context_.root_type == nullptr) {
        context_.root_type = &type_called(options.type, context_.components);
      }
      frame_.type = context_.root_type;
      return settled();
    }
    declare(frame_.name->global);
    return frame_.declaration != nullptr ? settled() : as_undeclared_root();
  }

  Placement as_undeclared_root() {
    const Composition& composition = context_.components.composition;
    // A schema without elements of its own is there to gather those of others.
    const UnreadDocument* document = context_.components.global_elements.empty()
                                         ? composition.unread_that_may_import(name_.uri)
                                         : composition.unread_for(name_.uri);
    if (document != nullptr) {
      return without_verdict(*document);
    }
    if (has_xsi(attributes_, Xsi::type)) {
      warn_of_typed_root(context_);
      return settled();
    }
    report_undeclared(context_, nullptr);
    return Placement::unchecked;
  }

  Context& context_;
  std::span<const AttributeEvent> attributes_;
  Frame& frame_;
  Frame& parent_;
  const Name& name_;
};

}  // namespace

Placement place_element(Context& context, const Target* target,
                        std::span<const AttributeEvent> attributes) {
  Placer placer(context, attributes);
  return target != nullptr ? placer.at(*target) : placer.by_parent();
}

}  // namespace xfac::internal
