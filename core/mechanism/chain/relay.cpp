#include "core/mechanism/chain/relay.h"

#include "core/mechanism/chain/stops.h"

namespace lw {

Relay::Relay(const Mechanism& mechanism) : builder_(mechanism, Chain(mechanism)) {
    start_leg(chain().assembled(), *mechanism.driver);
}

bool Relay::start_leg(const Configuration& from, std::size_t joint) {
    constexpr double reach = 50;
    const double here = from.travel[chain().joints()[joint].travel_column()];
    std::optional<ChainPath> path = follow(chain(), from, joint, 0, Interval{here, here}.widened(reach));
    if (path) {
        cursor_.emplace(chain(), paths_.emplace_back(std::move(*path)));
    }
    return path.has_value();
}

std::optional<Posture> Relay::at(double travel) {
    const Branch& branch = paths_.back().branch;
    if (!std::isfinite(travel) || !(branch.closed() || branch.inputs.contains(travel))) {
        return std::nullopt;
    }
    Posture posture = builder_.posture_on(*cursor_, travel, 1);
    return posture.rates ? std::optional(std::move(posture)) : std::nullopt;
}

bool Relay::passes_stop(double from, double to) {
    const auto state_at = [&](double travel) {
        cursor_->go_to(travel);
        return ChainState{travel, cursor_->configuration(), cursor_->state().velocity,
                          cursor_->state().acceleration};
    };
    const bool has_stops = std::ranges::any_of(
        chain().joints(), [](const ChainJoint& joint) { return joint.limits.has_value(); });
    return has_stops && stop_passed(chain(), state_at(from), state_at(to));
}

std::optional<Relay::Handover> Relay::hand_over(double travel) {
    constexpr double much_faster = 4;
    const Branch& branch = paths_.back().branch;
    if (branch.closed()) {
        return std::nullopt;
    }
    cursor_->go_to(travel);
    const std::vector<double>& velocity = cursor_->state().velocity;
    const auto fastest = std::ranges::max_element(
        chain().joints(), {}, [&](const ChainJoint& joint) { return std::abs(velocity[joint.column]); });
    const Handover handover{cursor_->travel(fastest->column), velocity[fastest->column]};
    const bool nears_a_dead_point = !branch.dead_points().empty() && std::abs(handover.rate) > much_faster;
    const bool runs_out = std::ranges::any_of(branch.ends_that_are(BranchEnd::Unbounded),
                                              [&](double end) { return std::abs(end - travel) < 1; });
    return (nears_a_dead_point || runs_out) &&
                   start_leg(cursor_->configuration(),
                             static_cast<std::size_t>(fastest - chain().joints().begin()))
               ? std::optional(handover)
               : std::nullopt;
}

Posture Relay::on_leg(std::size_t leg, double travel) const {
    PathCursor cursor(chain(), paths_[leg]);
    return builder_.posture_on(cursor, travel, 1);
}

} // namespace lw
