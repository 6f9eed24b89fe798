#pragma once

#include "core/format/json.h"
#include "core/mechanism/mechanism.h"

namespace lw {

inline constexpr std::size_t most_links = 14;

/// A sketch's joints that can be fitted at once.
inline constexpr std::size_t most_fitted_joints = 60;

/// Which linkages a planar task may be done with.
struct LinkChoice {
    std::size_t links = 4;             ///< At most, with the ground.
    std::optional<Mechanism> sketch{}; ///< To be fitted, instead of a search.

    bool operator==(const LinkChoice&) const = default;
};

/// Reads `links`, `sketch` and `held`. Only a task in the plane may ask for more than a four-bar.
LinkChoice read_link_choice(const Field& task, bool is_planar, UnknownFields& unknown);
void write(const LinkChoice& choice, Json& task);
void scale(LinkChoice& choice, double factor);

/// Why a sketch cannot be fitted to any task, if it cannot.
std::optional<std::string> fitting_lack(const Mechanism& sketch);

} // namespace lw
