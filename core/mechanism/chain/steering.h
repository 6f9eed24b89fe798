#pragma once

#include "core/mechanism/chain/posture_builder.h"

#include <stop_token>

namespace lw {

/// Moves a chain by the travels of several joints, in steps so short that it cannot leave its branch.
class Steering {
public:
    enum class Outcome {
        Arrived,
        AtChangePoint, ///< It stops just short, because the equations are singular there.
        Locked,
        AtStop,
        TooFar, ///< It has used up its steps, or it was cancelled.
    };

    /// `chain` must outlive it.
    Steering(const Chain& chain, std::vector<std::size_t> joints, std::stop_token stop = {});

    /// How many freedoms the joints leave open at the assembled posture.
    std::size_t open_freedoms() const { return open_; }

    /// Along a straight line to these travels, which are in the design's units.
    Outcome move(Configuration& configuration, std::span<const double> travels, bool heeds_stops);

    /// After a move that ended at a stop.
    std::size_t stopped_joint() const { return stopped_joint_; }

    DrivenChain& solved() { return driven_; }

private:
    const Chain& chain_;
    std::vector<std::size_t> joints_;
    std::stop_token stop_;
    DrivenChain driven_;
    std::size_t open_;
    std::size_t steps_ = 0;
    std::size_t stopped_joint_ = 0;
};

/// The posture at which these joints have these travels. Nothing if the mechanism locks on the way there. It
/// ignores the joints' limits.
std::optional<Posture> posture_with(const Mechanism& mechanism, const std::vector<std::size_t>& joints,
                                    std::span<const double> travels);

/// The travels of the `drivers` that bring a point as near to where it is wanted as they can, without passing
/// a stop or a dead point. They start from `travels`, and `miss` tells how far a posture leaves the point
/// off.
std::vector<double> travels_to_reach(const Mechanism& mechanism, std::vector<double> travels,
                                     const std::function<Vec2(const Posture&)>& miss);

} // namespace lw
