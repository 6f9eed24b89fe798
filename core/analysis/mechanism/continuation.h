#pragma once

#include "core/analysis/mechanism/driven_chain.h"
#include "core/model/branch.h"

namespace lw {

/// The motion of a chain through its assembled posture, as states so close together that Newton's method
/// cannot leave the branch between them. Inputs are in the chain's units.
struct ChainPath {
    struct Knot {
        ChainState state;
        bool before_change_point = false; ///< Up to the next knot the equations are too singular to solve.
    };

    std::size_t driver_column = 0;
    std::vector<std::size_t> ranks{};
    std::vector<Knot> knots{}; ///< By rising input.
    Branch branch{};
};

/// Follows a chain with one freedom, besides `idle` ones, until its motion repeats or locks, or has run off
/// and covered `wanted`. Nothing if the driver cannot move it.
std::optional<ChainPath> follow(const Chain& chain, std::size_t driver, std::size_t idle, Interval wanted);

/// Finds exact states on a path, at any input and in any order.
class PathCursor {
public:
    /// Both must outlive it.
    PathCursor(const Chain& chain, const ChainPath& path);

    /// An input beyond the path's end gives that end.
    void go_to(double input);

    const ChainState& state() const { return state_; }
    const DrivenChain& solved() const { return driven_; }

private:
    void bridge(const ChainState& before, const ChainState& after, double input);

    const ChainPath& path_;
    DrivenChain driven_;
    ChainState state_;
};

} // namespace lw
