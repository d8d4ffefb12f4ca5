#include "validation/alternatives.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.hpp"
#include "datatype/assertion.hpp"
#include "schema/component/derivation.hpp"
#include "validation/element_view.hpp"
#include "validation/typing.hpp"
#include "xpath/static_context.hpp"
#include "xpath/streaming/explanation.hpp"

namespace xfac::internal {

struct AlternativeChooser::Scratch {
  explicit Scratch(Context& context) : evaluator(context.limits), view(context) {}

  xpath::Evaluator evaluator;
  ElementView view;
  xpath::Tree tree;
  std::vector<const Name*> names;  // Of the attributes in the tree.
};

AlternativeChooser::AlternativeChooser(Context& context, const Components& components)
    : context_(context) {
  if (components.has_alternatives) {
    scratch_ = std::make_unique<Scratch>(context);
    inherits_ = std::ranges::any_of(components.attribute_uses, &AttributeUse::inheritable) ||
                std::ranges::any_of(components.attributes, &AttributeDeclaration::inheritable);
  }
}

AlternativeChooser::~AlternativeChooser() = default;

void AlternativeChooser::reset(const std::string& file) {
  inherited_.clear();
  if (scratch_) {
    scratch_->evaluator.begin_document(xpath::uri_of_file(file));
    scratch_->view.reset();
  }
}

// Nothing is done at an end tag, so that elements without attributes cost nothing.
void AlternativeChooser::forget_closed_elements() {
  const Stack& stack = context_.stack;
  while (!inherited_.empty() &&
         (inherited_.back().depth >= stack.depth() ||
          stack[inherited_.back().depth].serial != inherited_.back().serial)) {
    inherited_.pop_back();
  }
}

void AlternativeChooser::note_inheritable(std::span<const AttributeEvent> attributes) {
  forget_closed_elements();
  ElementView& view = scratch_->view;
  view.show(attributes);
  for (const ElementView::Attribute& attribute : view.attributes()) {
    if (attribute.inheritable) {
      inherited_.push_back({context_.stack.depth(), context_.stack.top().serial, attribute.name,
                            std::string(attribute.text)});
    }
  }
}

// A test sees the element without children, and its attributes without types or defaults.
void AlternativeChooser::build_element(std::span<const AttributeEvent> attributes) {
  const Frame& frame = context_.stack.top();
  xpath::Tree& tree = scratch_->tree;
  std::vector<const Name*>& names = scratch_->names;
  const auto add_attribute = [&](const Name& name, std::string_view value) {
    tree.add_leaf(xpath::NodeKind::attribute, name, 0, xpath::kUntypedText, value, {});
    names.push_back(&name);
  };
  tree.clear();
  names.clear();
  tree.open(frame.name->name, {}, xpath::kNoNode, frame.ordinal);
  if (std::ranges::any_of(frame.declaration->alternatives, [](const TypeAlternative& alternative) {
        return alternative.test && alternative.test->reads_namespaces;
      })) {
    for (const xpath::Leaf& binding : scratch_->view.namespaces()) {
      tree.add_leaf(xpath::NodeKind::namespace_binding, *binding.name, 0, binding.annotation,
                    binding.text, {});
    }
  }
  for (const AttributeEvent& attribute : attributes) {
    add_attribute(attribute.name->name, attribute.value);
  }
  forget_closed_elements();
  std::for_each(inherited_.rbegin(), inherited_.rend(), [&](const Inherited& outer) {
    if (std::ranges::none_of(names, [&](const Name* name) { return *name == *outer.name; })) {
      add_attribute(*outer.name, outer.value);
    }
  });
  tree.close(0, {});
}

const Type* AlternativeChooser::choose(std::span<const AttributeEvent> attributes) {
  const ElementDeclaration& declaration = *context_.stack.top().declaration;
  build_element(attributes);
  for (const TypeAlternative& alternative : declaration.alternatives) {
    if (alternative.test &&
        !scratch_->evaluator.passes(alternative.test->test.root, {{&scratch_->tree, 0}})) {
      continue;
    }
    if (is_error_type(*alternative.type) && !has_xsi(attributes, Xsi::nil)) {
      report_error_type(alternative);
      return nullptr;
    }
    return alternative.type;
  }
  return declaration.type;
}

void AlternativeChooser::report_error_type(const TypeAlternative& chosen) {
  constexpr std::size_t kMostExplained = 3;
  const Frame& frame = context_.stack.top();
  const auto why = [this](const Assertion& assertion) {
    return xpath::explain_outcome(assertion.test.root, assertion.test.text, {},
                                  {{&scratch_->tree, 0}}, scratch_->evaluator);
  };
  Diagnostic error = context_.reporter.error(
      "cvc-cta-ta-select", fmt::format("{} is not allowed with these attributes: ", tag_of(frame)));
  if (chosen.test) {
    error.message += chosen.test->message.empty() ? "an alternative gives it the type xs:error"
                                                  : chosen.test->message;
    error.help = why(*chosen.test);
  } else {
    error.message += "none of its alternatives applies, which leaves it the type xs:error";
    const std::span others(frame.declaration->alternatives.data(), &chosen);
    for (const TypeAlternative& other : others.first(std::min(others.size(), kMostExplained))) {
      add_help(error, why(*other.test));
    }
    if (others.size() > kMostExplained) {
      add_help(error, fmt::format("and so for {} more", others.size() - kMostExplained));
    }
  }
  relate(error, chosen.origin, "the alternative");
  context_.reporter.report(std::move(error), DtdMayCure::yes);
}

}  // namespace xfac::internal
