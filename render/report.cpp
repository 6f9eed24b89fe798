#include "render/report.h"

#include "core/math/overloaded.h"
#include "core/views/report_figures.h"
#include "core/views/sheet.h"
#include "render/formats.h"
#include "render/paint.h"

#include <QAbstractTextDocumentLayout>
#include <QPagedPaintDevice>
#include <QPainter>
#include <QTextBlock>
#include <QTextCursor>
#include <QTextDocument>

namespace lw {

namespace {

QString escaped(const std::string& text) {
    return qt(text).toHtmlEscaped();
}

QString table_html(const Figures& figures) {
    QString html =
        "<table cellspacing=0 cellpadding=3 style='margin-left:16px; margin-top:8px; margin-bottom:6px'>";
    for (const std::vector<std::string>& row : figures.rows) {
        const bool heading = &row == &figures.rows.front();
        html += "<tr>";
        for (const std::string& cell : row) {
            html += QStringLiteral("<td align=%1 style='white-space:pre; %2'>%3%4</td>")
                        .arg(&cell == &row.front() ? "left" : "right", heading ? "font-weight:600" : "",
                             &cell == &row.front() || row.size() > 12 ? "" : "&nbsp;&nbsp;", escaped(cell));
        }
        html += "</tr>";
    }
    return figures.rows.size() > 1 ? html + "</table>" : QString();
}

/// Qt knows no "keep with next".
void keep_headings_with_their_text(QTextDocument& text) {
    const auto page_of = [&](const QTextBlock& block) {
        const double top =
            text.documentLayout()->blockBoundingRect(block).top() + block.layout()->lineAt(0).y();
        return std::floor(top / text.pageSize().height());
    };
    for (QTextBlock block = text.begin(); block.next().isValid(); block = block.next()) {
        if (QTextBlockFormat format = block.blockFormat();
            format.headingLevel() > 0 && text.pageCount() > 1 && page_of(block) < page_of(block.next())) {
            format.setPageBreakPolicy(QTextFormat::PageBreak_AlwaysBefore);
            QTextCursor(block).setBlockFormat(format);
        }
    }
}

} // namespace

QString derivation_html(const Derivation& steps) {
    QString html;
    for (const DerivationStep& step : steps) {
        html += "<h3>" + escaped(step.title) + "</h3>";
        for (const auto& part : step.parts) {
            html += std::visit(
                Overloaded{[](const Prose& prose) -> QString { return "<p>" + escaped(prose.text) + "</p>"; },
                           [](const Equation& equation) -> QString {
                               return "<p style='margin-left:19px; font-weight:600; white-space:pre-wrap'>" +
                                      escaped(equation.text) + "</p>";
                           },
                           [](const Figures& figures) { return table_html(figures); }},
                part);
        }
    }
    return html;
}

std::string design_report(const Study& study, const Paper& paper, double input, const std::string& name) {
    constexpr double width = 1100; // pixels of type
    constexpr double margin = 56;
    Derivation steps = design_derivation(study);
    if (line_and_circle(study, input)) {
        steps.push_back(posture_derivation(study, input));
    }
    QTextDocument text;
    QFont font(qt(text_family));
    font.setPixelSize(12);
    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::PreferNoShaping);
    text.setDefaultFont(font);
    text.setUseDesignMetrics(true);
    text.setDocumentMargin(margin);
    text.setHtml("<h2>" + escaped(name) + "</h2>" + derivation_html(steps));
    text.setPageSize({width, width * paper.millimetres.y / paper.millimetres.x});
    keep_headings_with_their_text(text);
    return to_pdf(paper.millimetres, name, [&](QPagedPaintDevice& device) {
        QPainter painter(&device);
        const QRectF page(0, 0, device.width(), device.height());
        paint(painter, sheet(study, paper, input, name), page);
        if (study.motion && study.motion->moves()) {
            device.newPage();
            paint(painter, chart_page(study, paper, input), page);
        }
        for (int number = 0; number < text.pageCount(); ++number) {
            const QRectF part({0, number * text.pageSize().height()}, text.pageSize());
            device.newPage();
            painter.resetTransform();
            painter.scale(page.width() / width, page.width() / width);
            painter.translate(-part.topLeft());
            text.drawContents(&painter, part);
        }
        return painter.end();
    });
}

} // namespace lw
