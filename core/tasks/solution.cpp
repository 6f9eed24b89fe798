#include "core/tasks/solution.h"

namespace lw {

Solution solution_with(std::optional<Linkage> linkage, double size, std::any details) {
    Solution solution{.size = size, .details = std::move(details)};
    if (linkage) {
        solution.linkages.push_back(std::move(*linkage));
        solution.chosen = solution.proposed = 0;
    }
    return solution;
}

void choose(Solution& solution, const std::optional<LinkageShape>& wanted) {
    const std::vector<Linkage>& linkages = solution.linkages;

    const auto found = std::find_if(linkages.begin(), linkages.end(),
                                    [&](const Linkage& linkage) { return linkage.shape == wanted; });
    solution.chosen =
        found == linkages.end() ? std::nullopt : std::optional<std::size_t>(found - linkages.begin());
}

} // namespace lw
