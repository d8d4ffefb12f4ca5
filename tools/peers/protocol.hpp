// The peer's side of the protocol that __init__.py describes.
#pragma once

#include <iostream>
#include <sstream>
#include <string>

/// Answers each line of input with a `Peer` made from its schema.
template <typename Peer>
void serve(const std::string& version) {
  std::cout << version << std::endl;
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream files(line);
    std::string schema;
    std::getline(files, schema, '\t');
    Peer peer(schema);
    std::string answer = peer.is_usable() ? "valid" : "invalid";
    for (std::string document; std::getline(files, document, '\t');) {
      answer += peer.is_usable() && peer.accepts(document) ? " valid" : " invalid";
    }
    std::cout << answer << std::endl;
  }
}
