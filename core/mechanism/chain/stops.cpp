#include "core/mechanism/chain/stops.h"

namespace lw {
namespace {

/// By rising input. Between two of these, no joint that has limits turns back.
std::vector<double> turning_inputs(const Chain& chain, const ChainPath& path) {
    std::vector<double> inputs{path.knots.front().state.input};
    for (std::size_t i = 1; i < path.knots.size(); ++i) {
        const ChainState& from = path.knots[i - 1].state;
        const ChainState& to = path.knots[i].state;
        for (const ChainJoint& joint : chain.joints()) {
            const double before = from.velocity[joint.travel_column()];
            const double after = to.velocity[joint.travel_column()];
            if (joint.limits && before * after < 0) {
                inputs.push_back(std::lerp(from.input, to.input, before / (before - after)));
            }
        }
        inputs.push_back(to.input);
    }
    std::ranges::sort(inputs);
    return inputs;
}

/// The inputs of a cycle, repeated for so many cycles to either side.
std::vector<double> repeated(const std::vector<double>& inputs, double period, int cycles) {
    std::vector<double> all;
    for (int cycle = -cycles; cycle <= cycles; ++cycle) {
        std::ranges::transform(inputs, std::back_inserter(all),
                               [&](double input) { return input + cycle * period; });
    }
    std::ranges::sort(all);
    return all;
}

} // namespace

std::optional<std::size_t> stop_passed(const Chain& chain, const ChainState& from, const ChainState& to) {
    const std::optional<std::size_t> at_end =
        chain.joint_past_stop([&](std::size_t column) { return to.at.travel[column]; });
    return at_end ? at_end : chain.joint_past_stop([&](std::size_t column) {
        const double before = from.velocity[column];
        const double after = to.velocity[column];
        const double to_turn = before * after < 0 ? (to.input - from.input) * before / (before - after) : 0;
        return to_turn != 0 ? from.at.travel[column] +
                                  to_turn * (2 * before / 3 + to_turn * from.acceleration[column] / 6)
                            : to.at.travel[column];
    });
}

Branch between_stops(const Chain& chain, const ChainPath& path) {
    constexpr int most_cycles = 100;
    Branch branch = path.branch;
    if (std::ranges::none_of(chain.joints(),
                             [](const ChainJoint& joint) { return joint.limits.has_value(); })) {
        return branch;
    }
    std::vector<double> inputs = turning_inputs(chain, path);
    if (branch.closed()) {
        const bool winds_up = std::ranges::any_of(chain.joints(), [&](const ChainJoint& joint) {
            return joint.limits && path.gains[joint.travel_column()] != 0;
        });
        const int cycles = winds_up ? most_cycles : 1;
        inputs = repeated(inputs, branch.inputs.length(), cycles);
        branch = {{inputs.front(), inputs.back()}, BranchEnd::Unbounded, BranchEnd::Unbounded};
        branch.change_points = repeated(path.branch.change_points, path.branch.inputs.length(), cycles + 1);
    }
    PathCursor cursor(chain, path);
    const auto is_free = [&](double input) {
        cursor.go_to(input);
        return !chain.joint_past_stop([&](std::size_t column) { return cursor.travel(column); });
    };
    const auto driver = std::ranges::find(chain.joints(), path.driver_column, &ChainJoint::travel_column);
    const Interval own = driver->limits.value_or(Interval{});
    const auto cut = [&](auto first, auto last, double& input, BranchEnd& end) {
        if (const auto blocked = std::find_if_not(first, last, is_free); blocked != last) {
            const double found = boundary_between(blocked == first ? 0 : *(blocked - 1), *blocked, is_free);
            // A stop on the driver itself, or at the assembled posture, gives just its own number.
            input = found;
            for (const double exact : {own.low, own.high, 0.0}) {
                input = std::abs(found - exact) < 1e-9 ? exact : input;
            }
            end = BranchEnd::Stop;
        }
    };
    const auto middle = std::ranges::lower_bound(inputs, 0.0);
    cut(middle, inputs.end(), branch.inputs.high, branch.end);
    cut(std::reverse_iterator(middle), inputs.rend(), branch.inputs.low, branch.start);
    std::erase_if(branch.change_points, [&](double input) { return !branch.inputs.contains(input); });
    return branch.stops().empty() ? path.branch : branch;
}

} // namespace lw
