#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>

namespace lw {

// Named here so that headers which only mention them need not parse the JSON library.
using Json = nlohmann::ordered_json;
class Field;

/// The fields of a file's object that this release does not know, kept so that saving loses nothing.
struct UnknownFields {
    std::string json; ///< An object's text, or empty.

    bool operator==(const UnknownFields&) const = default;
};

} // namespace lw
