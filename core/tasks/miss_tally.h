#pragma once

#include "core/study/study.h"

namespace lw {

/// Whether linkages are what the designer requires, measured on the linkages themselves.

inline constexpr std::size_t requirement_count = 6;

using Misses = std::bitset<requirement_count>;

/// Where a task sets no requirement, a search keeps to these, or it ends in a linkage that is exact and
/// useless.
inline constexpr double usual_ratio = 20;
inline constexpr double usual_transmission = radians(10);

/// In task sizes. A path's error hardly falls with longer links, so they are kept shorter.
constexpr double usual_length(Target target) {
    return is_path(target) ? 12 : 30;
}

Misses misses_of(const Linkage& linkage, const Requirements& require);

std::optional<Requirement> first_of(Misses misses);

/// Those that the dimensions alone decide. `first` is the body's pose in which the moving region is meant, if
/// that is not drawn on the body.
Misses misses_of(const FourBar& linkage, const Requirements& require, const Pose2& first = {});
Misses misses_of(const SkewFourBar& linkage, const Requirements& require, const Pose3& first = {});

Misses misses_of(const Platform& platform, const Requirements& require);

/// The longest link over the shortest. On a sphere an arc and its supplement are the same link.
double link_ratio(const Generator& generator);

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
    std::array<std::size_t, requirement_count> counts_{};
    std::size_t left_out_ = 0;
};

/// The saved linkage, which is listed whatever it misses.
inline std::optional<LinkageShape> saved_in(const SolveOptions& options) {
    return options.keep == Keep::Dimensions ? options.chosen : std::nullopt;
}

} // namespace lw
