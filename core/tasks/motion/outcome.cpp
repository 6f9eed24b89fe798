#include "core/tasks/motion/outcome.h"

#include "core/text/tr.h"

namespace lw {

void choose(Solution& solution, const std::optional<LinkageShape>& wanted) {
    const std::vector<Linkage>& linkages = solution.linkages;

    const auto found = std::find_if(linkages.begin(), linkages.end(),
                                    [&](const Linkage& linkage) { return linkage.shape == wanted; });
    solution.chosen =
        found == linkages.end() ? std::nullopt : std::optional<std::size_t>(found - linkages.begin());
}

void note_outcome(Solution& solution, std::size_t dyads, PivotFreedom freedom, bool proposing) {
    std::vector<std::string>& notes = solution.notes;
    if (solution.linkages.empty()) {
        if (dyads == 0 && !proposing) {
            notes.push_back(tr("No real dyad passes through these five poses. Move one, or delete one for a "
                               "choice of pivots."));
        } else if (dyads == 1) {
            notes.push_back(tr("There is only one dyad, and a four-bar needs two."));
        } else {
            notes.push_back(
                tr("No two of the dyads make a linkage that a driver can move. Move a pose or a pivot."));
        }
    } else if (solution.linkages.front().verdict.defect != Defect::None) {
        if (freedom == PivotFreedom::None) {
            notes.push_back(tr("Every linkage through these poses has a defect. Move or reorder a pose, "
                               "or delete one for a choice of pivots."));
        } else {
            notes.emplace_back(proposing ? tr("The search found no linkage without a defect. Move or "
                                              "reorder a pose, or place pivots yourself.")
                                         : tr("Every linkage on the picked pivots has a defect. Move a "
                                              "pivot, or remove one to get proposals."));
        }
    }
}

} // namespace lw
