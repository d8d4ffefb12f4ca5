// Lets the library see inside its own public classes.
#pragma once

#include <memory>

#include "schema/compile/compiled_schema.hpp"
#include "xfac/validator.hpp"

namespace xfac::internal {

class EventFeed;

/// The friend of the public classes.
struct Access {
  /// What `schema` is a handle for.
  static const std::shared_ptr<const CompiledSchema>& compiled(const Schema& schema) {
    return schema.compiled_;
  }
  /// The document of events in `validator`; null once validation has stopped.
  static const EventFeed* events(Validator& validator);
};

/// Runs `job`, and turns a `Failure` into the `Error` that the public API throws.
template <typename Job>
auto throwing_error(const Job& job) {
  try {
    return job();
  } catch (const Failure& failure) {
    Result result;
    failure.add_to(result);
    throw Error(std::move(result));
  }
}

}  // namespace xfac::internal
