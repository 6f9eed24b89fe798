#include "core/mechanism/defects.h"

#include "core/math/tolerances.h"

namespace lw {
namespace {

/// The branch that holds most poses; of equals, the one that holds the first.
std::size_t task_branch(const std::vector<Place>& places, std::size_t branch_count) {
    std::size_t best = 0;
    std::size_t best_votes = 0;
    for (std::size_t branch = 0; branch < branch_count; ++branch) {
        const auto on_it = [&](const Place& place) { return place.branches[branch]; };
        const auto first = std::find_if(places.begin(), places.end(), on_it);
        const auto count = static_cast<std::size_t>(std::count_if(first, places.end(), on_it));
        const std::size_t votes =
            count * (places.size() + 1) + static_cast<std::size_t>(places.end() - first);
        if (votes > best_votes) {
            best = branch;
            best_votes = votes;
        }
    }
    return best;
}

struct PoseTraversal {
    int sense = 1;
    Interval range;
    std::size_t steps_back = 0; ///< How many poses come before the one listed ahead of them.
    std::size_t first_back = 0;
};

PoseTraversal travel(const Branch& branch, const std::vector<double>& inputs, int sense) {
    PoseTraversal journey{sense, {}};
    double previous = -infinity;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
        double gone = sense * (inputs[i] - inputs.front());
        if (branch.closed()) {
            gone = wrap_from(gone, 0, branch.inputs.length());
        }
        journey.range.include(inputs.front() + sense * gone);
        if (gone <= previous && journey.steps_back++ == 0) {
            journey.first_back = i;
        }
        previous = gone;
    }
    return journey;
}

/// The sense of travel that keeps the order best; of equals, the shorter way.
PoseTraversal best_journey(const Branch& branch, const std::vector<double>& inputs) {
    const PoseTraversal forward = travel(branch, inputs, 1);
    const PoseTraversal backward = travel(branch, inputs, -1);
    if (forward.steps_back != backward.steps_back) {
        return forward.steps_back < backward.steps_back ? forward : backward;
    }
    return forward.range.length() <= backward.range.length() * (1 + tolerance::same) ? forward : backward;
}

void find_break(const std::vector<Place>& places, Verdict& verdict) {
    BranchSet shared = places.front().branches;
    for (std::size_t i = 1; i < places.size(); ++i) {
        shared &= places[i].branches;
        if (places[i].circuit != places[i - 1].circuit) {
            verdict.defect = Defect::Circuit;
            verdict.between = {i - 1, i};
            return;
        }
        if (shared.none() && verdict.defect == Defect::None) {
            verdict.defect = Defect::Branch;
            verdict.between = {i - 1, i};
        }
    }
}

} // namespace

Verdict judge_branch(const Kinematics& kinematics, std::size_t branch) {
    const Interval inputs = kinematics.branches()[branch].inputs;
    return {.branch = branch,
            .working_range = inputs,
            .min_transmission = kinematics.min_transmission(branch, inputs)};
}

Verdict judge(const std::vector<Place>& places, const Kinematics& kinematics) {
    const std::vector<Branch>& branches = kinematics.branches();
    Verdict verdict;
    verdict.branch = task_branch(places, branches.size());
    const Branch& branch = branches[verdict.branch];

    std::vector<double> inputs;
    inputs.reserve(places.size());
    verdict.visits.reserve(places.size());
    for (const Place& place : places) {
        if (place.branches[verdict.branch]) {
            inputs.push_back(place.input);
        }
        verdict.visits.push_back({place.branches, place.input});
    }
    if (inputs.empty()) {
        inputs.push_back(branch.inputs.clamp(places.front().input));
    }
    const PoseTraversal journey = best_journey(branch, inputs);
    verdict.sense = journey.sense;
    verdict.working_range = journey.range;

    find_break(places, verdict);
    if (verdict.defect == Defect::None && journey.steps_back > 0) {
        verdict.defect = Defect::Order;
        verdict.between = {journey.first_back - 1, journey.first_back};
    }
    // With a branch defect the way through the poses passes a dead point.
    verdict.min_transmission =
        verdict.defect == Defect::Branch ? 0 : kinematics.min_transmission(verdict.branch, journey.range);
    return verdict;
}

} // namespace lw
