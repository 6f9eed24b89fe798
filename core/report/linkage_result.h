#pragma once

#include "core/format/json.h"
#include "core/report/describe.h"
#include "core/report/facts.h"
#include "core/study/study.h"

namespace lw {

/// What the results and reports of all tasks say about a linkage.

template <class Items, class Convert>
Json list_of(const Items& items, Convert convert) {
    Json list = Json::array();
    for (const auto& item : items) {
        list.push_back(convert(item));
    }
    return list;
}

Json to_json(const ErrorSummary& error);

/// Poses count from 1.
Json pose_numbers(PosePair poses);

/// The class, ranges and transmission.
void add_behaviour(const Linkage& linkage, Json& object);

/// The defect, the behaviour and the errors of a linkage that is led through poses or points.
void add_verdict(const Linkage& linkage, Json& object);

/// The linkages as `convert` writes them, and which is chosen.
void add_linkages(const Solution& solution, const std::function<Json(const Linkage&)>& convert, Json& result);

/// The verdict and the facts of one linkage, and those of all.
std::string facts_text(const Study& study, const Linkage& linkage);
std::string linkages_text(const Study& study);

std::string fact_rows(const std::vector<Fact>& facts);

} // namespace lw
