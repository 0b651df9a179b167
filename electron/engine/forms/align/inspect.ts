import type { Point as CvPoint } from '@techstark/opencv-js';
import type { MatchReport } from '#shared/forms/template';
import { shrinkToFit, type Point } from '#shared/maths/geometry';
import { invert, project } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { luma } from '../../../imaging/channels';
import { resize } from '../../../imaging/resize';
import { cv } from '../../opencv';
import { toRaster } from '../../opencv/convert';
import { Scope } from '../../opencv/scope';
import { hypothesisFromPairs, pairFeatures, type Scan } from './hypotheses';
import type { PreparedTemplate } from './prepare';

const PANEL_SIDE = 1200;
const KEYPOINT = [40, 110, 230, 255];
const INLIER = [0, 170, 90, 255];
const OUTLIER = [235, 70, 60, 255];

/** The keypoints and matches of the first search that gives a hypothesis, or else of the last. */
export function reportMatches(scan: Scan, template: PreparedTemplate): MatchReport {
  const searches = template.keypoints.flatMap((keypoints) => scan.areas.map((area) => ({ ...keypoints, area })));
  const toTemplate = invert(template.toSheet);
  const onTemplate = (point: Point): Point => project(toTemplate, point);
  for (let index = 0; ; index++) {
    const { method, features, area } = searches[index];
    const seen = scan.features(area, method);
    const pairs = pairFeatures(features, seen);
    const inliers = new Set(hypothesisFromPairs(pairs, template)?.pairs);
    if (inliers.size === 0 && index < searches.length - 1) continue;
    return {
      scan: { width: scan.gray.width, height: scan.gray.height, keypoints: seen.points },
      template: { ...template.size, keypoints: features.points.map(onTemplate) },
      matches: pairs.map((pair) => ({
        scan: pair.scan,
        template: onTemplate(pair.template),
        inlier: inliers.has(pair),
      })),
    };
  }
}

/** The scan beside the template: keypoints in blue, inliers joined in green and outliers in red. */
export function drawMatches(scan: Raster, template: Raster, report: MatchReport): Raster {
  using scope = new Scope();
  const [left, right] = [scan, template].map((picture) => resize(luma(picture), shrinkToFit(picture, PANEL_SIDE)));
  const [width, height] = [left.width + right.width, Math.max(left.height, right.height)];
  const canvas = scope.own(new cv.Mat(height, width, cv.CV_8UC3, [255, 255, 255, 255]));

  const paste = (panel: Raster, offset: number, side: MatchReport['scan']): ((point: Point) => CvPoint) => {
    const region = scope.own(canvas.roi(new cv.Rect(offset, 0, panel.width, panel.height)));
    cv.cvtColor(scope.matOf(panel), region, cv.COLOR_GRAY2RGB);
    const scale = panel.width / side.width;
    return ([x, y]) => new cv.Point(offset + Math.floor(x * scale), Math.floor(y * scale));
  };
  const [onScan, onTemplate] = [paste(left, 0, report.scan), paste(right, left.width, report.template)];

  for (const point of [...report.scan.keypoints.map(onScan), ...report.template.keypoints.map(onTemplate)]) {
    cv.circle(canvas, point, 2, KEYPOINT, 1, cv.LINE_AA);
  }
  for (const match of report.matches.toSorted((a, b) => Number(a.inlier) - Number(b.inlier))) {
    cv.line(canvas, onScan(match.scan), onTemplate(match.template), match.inlier ? INLIER : OUTLIER, 1, cv.LINE_AA);
  }
  return toRaster(canvas);
}
