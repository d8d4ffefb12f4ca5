#include "validation/stack.hpp"

#include <fmt/core.h>

namespace xfac::internal {

std::string path_step(std::string_view name, std::uint64_t ordinal) {
  return ordinal > 1 ? fmt::format("/{}[{}]", name, ordinal) : fmt::format("/{}", name);
}

void Stack::shadow(KnownName& name) {
  shadowed_.push_back({&name, name.siblings, depth_});
  top_->shadows = true;
}

void Stack::restore_counts() {
  for (; !shadowed_.empty() && shadowed_.back().depth == depth_; shadowed_.pop_back()) {
    shadowed_.back().name->siblings = shadowed_.back().siblings;
  }
  top_->shadows = false;
}

void Stack::reset(ChildRule rule) {
  depth_ = 0;
  top_ = frames_.data();
  top_->serial = ++serial_;
  top_->children = rule;
  shadowed_.clear();
}

void Stack::grow() {
  capacity_ *= 2;
  frames_.resize(capacity_);
  top_ = &frames_[depth_ - 1];
}

std::string Stack::path(std::size_t depth) const {
  std::string text;
  for (const Frame& frame : std::span(frames_).subspan(1, depth)) {
    text += path_step(frame.name->name.local, frame.ordinal);
  }
  return text;
}

}  // namespace xfac::internal
