#pragma once

#include "core/mechanism/chain/posture_builder.h"

#include <deque>

namespace lw {

/// Follows a mechanism of one freedom round its whole circuit. Near a dead point of the joint that leads, the
/// fastest joint takes over. Each joint's stretch is a leg, along which travels are in the chain's units.
class Relay {
public:
    /// The first leg is the driver's, which must be able to move the mechanism.
    explicit Relay(const Mechanism& mechanism);
    Relay(const Relay&) = delete;
    Relay& operator=(const Relay&) = delete;

    const Chain& chain() const { return builder_.chain(); }
    std::size_t leg() const { return paths_.size() - 1; }

    /// On the latest leg, with rates by its travel. Nothing at its dead points and beyond its ends.
    std::optional<Posture> at(double travel);
    /// On a short way along the latest leg.
    bool passes_stop(double from, double to);

    struct Handover {
        double travel; ///< On the new leg.
        double rate;   ///< Of the new travel by the old.
    };

    /// Starts a new leg here, if the latest is near its end.
    std::optional<Handover> hand_over(double travel);

    Posture on_leg(std::size_t leg, double travel) const;

private:
    bool start_leg(const Configuration& from, std::size_t joint);

    PostureBuilder builder_;
    std::deque<ChainPath> paths_;
    std::optional<PathCursor> cursor_;
};

} // namespace lw
