#pragma once

#include "core/mechanism/branch.h"
#include "core/mechanism/chain/driven_chain.h"

#include <stop_token>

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
    std::vector<double> gains{}; ///< Of a closed path: how far each freedom travels in one cycle.
};

/// Follows a chain with one freedom, besides `idle` ones, until its motion repeats or locks, or has run off
/// and covered `wanted`. Nothing if the driver cannot move it, or if it is cancelled. It ignores the joints'
/// limits.
std::optional<ChainPath> follow(const Chain& chain, const Configuration& from, std::size_t driver,
                                std::size_t idle, Interval wanted, const std::stop_token& stop = {});

/// Finds exact states on a path, at any input and in any order.
class PathCursor {
public:
    /// Both must outlive it.
    PathCursor(const Chain& chain, const ChainPath& path);

    /// An input beyond the path's end gives that end.
    void go_to(double input);

    const ChainState& state() const { return state_; }
    /// Unlike the state's own, it counts whole cycles too.
    double travel(std::size_t column) const {
        return state_.at.travel[column] + (cycles_ != 0 ? cycles_ * path_.gains[column] : 0);
    }
    /// The state's configuration with those travels.
    Configuration configuration() const;

    const DrivenChain& solved() const { return driven_; }

private:
    void bridge(const ChainState& before, const ChainState& after, double input);

    const ChainPath& path_;
    DrivenChain driven_;
    ChainState state_;
    double cycles_ = 0; ///< From the state to the input that was asked for.
};

} // namespace lw
