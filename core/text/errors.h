#pragma once

#include "core/text/tr.h"

#include <stdexcept>
#include <string>

namespace lw {

/// Something that the user gave cannot be used. The message reads "file: place: cause".
class InputError : public std::runtime_error {
public:
    InputError(const std::string& place, const std::string& cause)
        : std::runtime_error(place.empty() ? cause : place + ": " + cause),
          cause_start_(place.empty() ? 0 : place.size() + 2) {}

    const char* cause() const { return what() + cause_start_; }

private:
    std::size_t cause_start_;
};

/// A file could not be written. What was there before is untouched.
class WriteError : public std::runtime_error {
public:
    WriteError(const std::string& file, const std::string& cause)
        : std::runtime_error(tr("{}: cannot be written: {}", file, cause)) {}
};

} // namespace lw
