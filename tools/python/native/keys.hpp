// The keys under which the children and the attributes of an element are decoded.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "conversions.hpp"
#include "xfac/schema_view.hpp"

namespace xfac::python {

struct Namesakes;

/// How one name appears in the `dict` of its parent.
struct Key {
  nb::object usual;          ///< The local name, unless the type declares it in another namespace.
  nb::object expanded;       ///< `{uri}local`, for an element that has two of the namesakes.
  bool is_list = false;      ///< Whether the model lets it repeat.
  bool is_declared = false;  ///< False if a wildcard took it.
  Namesakes* namesakes = nullptr;  ///< It is among them.
};

/// The names that share a local name.
struct Namesakes {
  std::map<std::string, Key, std::less<>> keys;  ///< By namespace.
  std::size_t declared = 0;                      ///< How many of them the type declares.
};

/// The keys for the children of one type, or for its attributes. It needs the GIL.
class Keys {
 public:
  /// Which of the two.
  enum class Of { children, attributes };

  /// `type` is null for an element that is not validated.
  Keys(xsd::Type type, Of kind);

  /// The key for `name`, which lasts as long as this does.
  const Key& find(ExpandedName name);

 private:
  Key& entry(ExpandedName name);
  void declare(ExpandedName name);
  void complete(Key& key, ExpandedName name);

  xsd::Type type_;
  Of kind_;
  std::map<std::string, Namesakes, std::less<>> by_local_name_;
};

}  // namespace xfac::python
