#pragma once

#include "core/tasks/solution.h"

namespace lw {

/// Where a task sets no requirement, a search keeps to these, or it ends in a linkage that is exact and
/// useless.
inline constexpr double usual_ratio = 20;
inline constexpr double usual_transmission = radians(10);

/// In task sizes. A path's error hardly falls with longer links, so they are kept shorter.
constexpr double usual_length(Target target) {
    return is_path(target) ? 12 : 30;
}

/// Counts the linkages that are left out, and why.
class MissTally {
public:
    /// True if there is no miss.
    bool passes(Misses misses);

    /// Leaves out those that miss, except the one to be kept.
    void filter(std::vector<Linkage>& linkages, const Requirements& require,
                const std::optional<LinkageShape>& kept, std::vector<std::string>& notes);

    /// Says how many were left out, and if none is left, which requirement rules out the most.
    void report(Solution& solution) const;

    void add(const MissTally& other);
    bool any() const { return left_out_ > 0; }

private:
    std::array<std::size_t, Misses().size()> counts_{};
    std::size_t left_out_ = 0;
};

} // namespace lw
