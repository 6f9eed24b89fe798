#include "core/io/result.h"

#include "core/io/design/unused_fields.h"
#include "core/report/linkage_result.h"
#include "core/text/text.h"

namespace lw {
std::vector<std::string> notes_of(const Study& study) {
    std::vector<std::string> notes = study.solution.notes;
    if (const std::optional<std::string> note = unused_fields_note(study.design)) {
        notes.push_back(*note);
    }
    return notes;
}

std::string result_json(const Study& study) {
    Json result{{"kind", kind_of(study.design.task)},
                {"unit", symbol(study.design.unit)},
                {"notes", notes_of(study)}};
    study.parts().front().report()->add_result(result);
    if (study.on_kept_task) {
        Json& measured = result["measured"] = {{"kind", kind_of(study.parts().back().task)}};
        add_verdict(*study.linkage(), measured);
    }
    return format_json(result);
}

std::string result_report(const Study& study) {
    const Design& design = study.design;
    std::string text = design.name.empty() ? "" : one_line(design.name) + "\n";
    text += fmt::format("Task: {}, in {}\n", kind_of(design.task), symbol(design.unit));
    for (const std::string& note : notes_of(study)) {
        text += "Note: " + note + "\n";
    }
    text += study.parts().front().report()->text();
    if (study.on_kept_task) {
        text += fmt::format("\nMeasured on the kept {} task\n{}", kind_of(study.parts().back().task),
                            facts_text(*study.linkage(), study.size(), design.unit));
    }
    return text;
}

} // namespace lw
