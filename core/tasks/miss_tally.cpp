#include "core/tasks/miss_tally.h"

#include "core/families/names.h"
#include "core/text/tr.h"

namespace lw {

bool MissTally::passes(Misses misses) {
    for (std::size_t i = 0; i < counts_.size(); ++i) {
        counts_[i] += misses[i] ? 1 : 0;
    }
    left_out_ += misses.any() ? 1 : 0;
    return misses.none();
}

void MissTally::add(const MissTally& other) {
    std::transform(counts_.begin(), counts_.end(), other.counts_.begin(), counts_.begin(), std::plus{});
    left_out_ += other.left_out_;
}

void MissTally::filter(std::vector<Linkage>& linkages, const Requirements& require,
                       const std::optional<LinkageShape>& kept, std::vector<std::string>& notes) {
    std::erase_if(linkages, [&](const Linkage& linkage) {
        const Misses misses = misses_of(linkage, require);
        if (linkage.shape != kept || misses.none()) {
            return !passes(misses);
        }
        notes.push_back(tr("The saved linkage is kept unchanged, but it does not meet this requirement: {}.",
                           requirement_words(*misses.first())));
        return false;
    });
}

void MissTally::report(Solution& solution) const {
    if (!any()) {
        return;
    }
    const auto* most = std::max_element(counts_.begin(), counts_.end());
    const std::string name = requirement_words(static_cast<Requirement>(most - counts_.begin()));
    const std::string count = tr_n("{} linkage does not meet a requirement and is not listed.",
                                   "{} linkages do not meet a requirement and are not listed.", left_out_);
    const bool one_defect_free =
        std::any_of(solution.linkages.begin(), solution.linkages.end(),
                    [](const Linkage& linkage) { return linkage.verdict.defect == Defect::None; });
    solution.notes.push_back(
        one_defect_free
            ? count
            : count + " " +
                  tr("The requirement that excludes the most linkages ({}) is {}. Relax it first.", *most,
                     name));
}

} // namespace lw
