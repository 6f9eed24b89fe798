#pragma once

#include "core/fabrication/part_sizes.h"
#include "core/families/linkage.h"

#include <any>
#include <stop_token>
#include <string>

namespace lw {

struct Solution {
    std::vector<Linkage> linkages{};       ///< Best first.
    std::optional<std::size_t> chosen{};   ///< Set unless there is no linkage.
    std::optional<std::size_t> proposed{}; ///< The one that is chosen unless the designer has chosen another.
    bool chosen_is_far_worse = false;      ///< Than the proposed one.
    /// The linkage that was being followed has vanished, and `chosen` only stands in for it.
    bool chosen_is_stand_in = false;
    bool provisional = false; ///< A search was cut short or is still running, and may find better.
    std::vector<std::string> notes{};
    double size = 1;    ///< The task size, against which errors are judged.
    std::any details{}; ///< What else was found, in a type of the task's own. Empty until it is solved.

    template <class Details>
    const Details* find() const {
        return std::any_cast<Details>(&details);
    }
    template <class Details>
    const Details& get() const {
        return std::any_cast<const Details&>(details);
    }
    template <class Details>
    Details& get() {
        return std::any_cast<Details&>(details);
    }

    const Linkage* chosen_linkage() const { return chosen ? &linkages[*chosen] : nullptr; }
};

/// What becomes of an earlier chosen linkage.
enum class Keep {
    Dimensions,       ///< It is listed and chosen just as it is: on opening, and on undo.
    Follow,           ///< The task has been edited, and the linkage that it has turned into is chosen.
    FollowWhileSound, ///< The same, unless that linkage is far worse than the proposed one.
};

struct SolveOptions {
    std::optional<LinkageShape> chosen{};
    Keep keep = Keep::Dimensions;
    std::stop_token stop{}; ///< A stopped solve returns early, with a part of the solution.
    std::function<void(double fraction)> on_progress{};
    bool preview = false; ///< Under the mouse: follow the chosen linkage, and leave long searches for later.
    unsigned threads = 0; ///< 0 is every core. The solution is the same for any number.
    std::function<void(const Solution& best_so_far)> on_provisional{};
    double transmission_limit = usual_transmission_limit; ///< Unless the task requires one.
    Unit unit = Unit::Millimetre; ///< With the next, it gives a sketch's links their weight.
    PartSettings parts{};
};

/// The saved linkage, which is listed whatever it misses.
inline std::optional<LinkageShape> saved_in(const SolveOptions& options) {
    return options.keep == Keep::Dimensions ? options.chosen : std::nullopt;
}

/// With this one linkage chosen, if there is one.
Solution solution_with(std::optional<Linkage> linkage, double size, std::any details = {});

/// Chooses the wanted linkage if it is listed. Else the choice is left to `assess`.
void choose(Solution& solution, const std::optional<LinkageShape>& wanted);

} // namespace lw
