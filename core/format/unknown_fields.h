#pragma once

#include <string>

namespace lw {

/// The fields of a file's object that this release does not know, kept so that saving loses nothing.
struct UnknownFields {
    std::string json; ///< An object's text, or empty.

    bool operator==(const UnknownFields&) const = default;
};

} // namespace lw
