#include "core/mechanism/chain/mechanism_motion.h"

#include "core/mechanism/chain/posture_builder.h"
#include "core/mechanism/chain/stops.h"
#include "core/mechanism/sampling.h"

#include <memory>

namespace lw {
namespace {

struct PosedPath {
    PostureBuilder builder;
    std::optional<ChainPath> path;
    double input_unit;

    Branch branch() const {
        if (!path) {
            return {{0, 0}, BranchEnd::Unbounded, BranchEnd::Unbounded};
        }
        Branch branch = between_stops(builder.chain(), *path);
        branch.inputs = {input_unit * branch.inputs.low, input_unit * branch.inputs.high};
        for (double& input : branch.change_points) {
            input *= input_unit;
        }
        return branch;
    }

    std::vector<Posture> postures_at(std::span<const double> inputs, const std::stop_token& stop = {}) const {
        std::vector<Posture> postures;
        if (!path) {
            postures.assign(inputs.size(), builder.assembled());
            return postures;
        }
        postures.reserve(inputs.size());
        PathCursor cursor(builder.chain(), *path);
        for (const double input : inputs) {
            if (stop.stop_requested() && postures.size() > 1) {
                break;
            }
            postures.push_back(builder.posture_on(cursor, input, input_unit));
        }
        return postures;
    }
};

} // namespace

Motion motion_along(const Mechanism& mechanism, Chain chain, std::optional<ChainPath> path, int steps,
                    const std::stop_token& stop) {
    constexpr double most_step_factor = 8;
    const bool moves = path.has_value();
    const double input_unit = chain.unit_of(mechanism.driver);
    const auto posed = std::make_shared<const PosedPath>(
        PosedPath{{mechanism, std::move(chain)}, std::move(path), input_unit});
    const Branch branch = posed->branch();
    // Geared wheels may turn many times in a cycle.
    const double turns = mechanism.gears.empty() ? 1
                                                 : std::clamp(branch.inputs.length() / input_unit / full_turn,
                                                              1.0, most_step_factor);
    const int count = moves ? steps * static_cast<int>(std::lround(turns)) : 1;
    std::vector<double> inputs;
    for (int step = 0; step <= count; ++step) {
        inputs.push_back(evenly_along(branch, static_cast<double>(step) / count));
    }
    Motion motion{.resting = branch.inputs.clamp(0), .has_transmission = moves && push_rod(mechanism)};
    motion.take(standardised(mechanism));
    motion.runs.push_back({branch, posed->postures_at(inputs, stop)});
    motion.posture_on = [posed](std::size_t /*run*/, double input) {
        return std::move(posed->postures_at({&input, 1}).front());
    };
    if (!stop.stop_requested()) {
        sample_runs(motion, count);
    }
    return motion;
}

Motion timed_motion(const Mechanism& mechanism, double duration,
                    std::function<Posture(double time)> posture_at, int steps, std::vector<double> moments) {
    std::erase_if(moments, [&](double time) { return time > duration; });
    for (int step = 0; step <= steps; ++step) {
        moments.push_back(duration * step / steps);
    }
    std::ranges::sort(moments);
    moments.erase(std::unique(moments.begin(), moments.end()), moments.end());
    Motion motion{.runs = {{{{0, duration}, BranchEnd::Unbounded, BranchEnd::Unbounded}}},
                  .has_transmission = push_rod(mechanism).has_value()};
    motion.take(standardised(mechanism));
    motion.input_travel = Travel::Time;
    std::ranges::transform(moments, std::back_inserter(motion.runs.front().samples), posture_at);
    motion.posture_on = [at = std::move(posture_at)](std::size_t /*run*/, double time) { return at(time); };
    sample_runs(motion, steps);
    return motion;
}

} // namespace lw
