#include "core/system/system.h"

#include <cerrno>

namespace lw {

std::string last_error() {
    std::string text = std::generic_category().message(errno);
    if (!text.empty() && text.front() >= 'A' && text.front() <= 'Z') {
        text.front() = static_cast<char>(text.front() - 'A' + 'a');
    }
    return text;
}

} // namespace lw
