#include "ui/panels/verdict_banner.h"

#include "core/format/numbers.h"
#include "core/report/describe_mechanism.h"
#include "ui/qt_text.h"
#include "ui/style/theme.h"

#include <QPainter>

namespace lw {

VerdictBanner::VerdictBanner(const Document& document) : document_(document) {
    setObjectName("verdict");
    setAttribute(Qt::WA_OpaquePaintEvent);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
    connect(&document, &Document::study_changed, this, &VerdictBanner::show_study);
}

void VerdictBanner::show_study() {
    const Study& study = document_.study();
    const Linkage* linkage = study.solution.chosen_linkage();
    const double limit = study.design.least_transmission();
    if (const auto* sketch = std::get_if<SketchDetails>(&study.solution.details)) {
        sentence_ = qt(verdict_sentence(*sketch, study.motion, study.design.unit));
        const bool poor = sketch->min_transmission.value_or(pi) < limit;
        mood_ = sketch->lack || poor ? Mood::Neutral : Mood::Good;
        if (poor && study.motion->shown_branch().closed() &&
            study.motion->shown_branch().change_points.empty()) {
            sentence_ += " " + qt(under_limit_sentence(limit));
        }
    } else if (linkage == nullptr || !study.motion) {
        sentence_ = study.solution.notes.empty() ? QString() : qt(study.solution.notes.back());
        mood_ = Mood::Neutral;
    } else {
        const Verdict& verdict = linkage->verdict;
        sentence_ = qt(verdict_sentence(*linkage, study.solution.size, study.design.unit));
        mood_ = linkage->is_usable()                                                ? Mood::Good
                : verdict.defect != Defect::None || linkage->shortfalls.misses_task ? Mood::Bad
                                                                                    : Mood::Neutral;
        if (study.motion->shown != verdict.branch && !verdict.visits.empty()) {
            sentence_ = tr("This is assembly %1 of %2 of the same links. The first was designed for the "
                           "task; A goes on to the next.")
                            .arg(study.design.assembly % study.motion->runs.size() + 1)
                            .arg(study.motion->runs.size());
            mood_ = mood_ == Mood::Good ? Mood::Neutral : mood_;
        }
    }
    setAccessibleName(sentence_);
    update();
}

void VerdictBanner::paintEvent(QPaintEvent* /*event*/) {
    const Palette& palette = current_palette();
    const std::array colours{palette.pose, palette.good, palette.bad};
    const Colour colour = colours[static_cast<std::size_t>(mood_)];
    QPainter painter(this);
    painter.fillRect(rect(), qt(palette.tint(colour, 0.1)));
    painter.fillRect(0, 0, 4, height(), qt(colour));
    painter.setPen(qt(palette.ink));
    painter.drawText(rect().adjusted(16, 0, -8, 0), Qt::AlignVCenter | Qt::TextWordWrap, sentence_);
}

} // namespace lw
