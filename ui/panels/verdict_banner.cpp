#include "ui/panels/verdict_banner.h"

#include "core/report/describe.h"
#include "core/study/building.h"
#include "core/text/tr.h"
#include "render/qt_text.h"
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
    const Linkage* linkage = study.linkage();
    if (linkage == nullptr || !study.motion) {
        sentence_ = study.solution.notes.empty() ? QString() : qt(study.solution.notes.back());
        severity_ = Severity::Neutral;
    } else {
        const Verdict& verdict = linkage->verdict;
        sentence_ = qt(verdict_sentence(*linkage, study.size(), study.design.unit));
        severity_ = linkage->is_usable()                                                ? Severity::Good
                    : verdict.defect != Defect::None || linkage->shortfalls.misses_task ? Severity::Bad
                                                                                        : Severity::Neutral;
        if (const std::vector<std::string> warnings = building_warnings(study);
            !warnings.empty() && study.motion->moves() && verdict.defect == Defect::None) {
            sentence_ += " " + qt(warnings.front());
            severity_ = severity_ == Severity::Good ? Severity::Neutral : severity_;
        }
        if (study.motion->shown != verdict.branch && !verdict.visits.empty()) {
            sentence_ = tr("This is branch %1 of %2 of the same linkage. The first branch was designed for "
                           "the task. Press A for the next one.")
                            .arg(study.design.assembly % study.motion->runs.size() + 1)
                            .arg(study.motion->runs.size());
            severity_ = severity_ == Severity::Good ? Severity::Neutral : severity_;
        }
    }
    setAccessibleName(sentence_);
    update();
}

void VerdictBanner::paintEvent(QPaintEvent* /*event*/) {
    const Palette& palette = current_palette();
    const std::array colours{palette.pose, palette.good, palette.bad};
    const Colour colour = colours[static_cast<std::size_t>(severity_)];
    QPainter painter(this);
    painter.fillRect(rect(), qt(palette.tint(colour, 0.1)));
    painter.fillRect(0, 0, 4, height(), qt(colour));
    painter.setPen(qt(palette.ink));
    const QRect room = rect().adjusted(16, 0, -8, 0);
    constexpr int flags = Qt::AlignVCenter | Qt::TextWordWrap;
    for (int shrunk = 0; shrunk < 4 && painter.boundingRect(room, flags, sentence_).height() > height();
         ++shrunk) {
        QFont smaller = painter.font();
        smaller.setPixelSize(painter.fontInfo().pixelSize() - 1);
        painter.setFont(smaller);
    }
    painter.drawText(room, flags, sentence_);
}

} // namespace lw
