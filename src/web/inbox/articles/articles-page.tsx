import { BookOpen, FileUp, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import { useParams, useSearchParams } from "wouter";
import type { ArticleSummary } from "../../../protocol/articles";
import { useApplications } from "../api";
import { t } from "../i18n";
import { backToSettings } from "../settings/back-link";
import { ApplicationField } from "../settings/fields";
import { useList } from "../settings/use-list";
import { basePath } from "../shell";
import {
  Badge,
  Button,
  EmptyState,
  formatLanguage,
  LinkButton,
  Loaded,
  matchKey,
  Page,
  Row,
  RowList,
  TextInput,
} from "../ui";
import { ArticlePage } from "./article-page";
import { ImportArticles } from "./import-articles";

export default function ArticlesPage(): ReactNode {
  const { id } = useParams<{ id?: string }>();
  const [params, setParams] = useSearchParams();
  const first = useApplications()[0];
  const applicationId = params.get("application") ?? first?.id;
  if (!applicationId) return <EmptyState icon={BookOpen} title={t("Articles belong to an application")} />;
  if (id) return <ArticlePage key={id} id={id === "new" ? undefined : id} applicationId={applicationId} />;
  return <ArticleList applicationId={applicationId} onChoose={(application) => setParams({ application })} />;
}

const PAGE = 100;

function ArticleList({
  applicationId,
  onChoose,
}: {
  applicationId: string;
  onChoose: (id: string) => void;
}): ReactNode {
  const query = useList<ArticleSummary>(`/applications/${applicationId}/articles`, "articles");
  const [typed, setTyped] = useState("");
  const [limit, setLimit] = useState(PAGE);
  const [isImporting, setIsImporting] = useState(false);
  const all = query.data ?? [];
  const found = all.filter(({ title, collection }) =>
    matchKey(`${title} ${collection ?? ""}`).includes(matchKey(typed)),
  );
  const actions = (
    <>
      <Button icon={FileUp} onClick={() => setIsImporting(true)}>
        {t("Import")}
      </Button>
      <LinkButton variant="primary" icon={Plus} href={`/settings/articles/new?application=${applicationId}`}>
        {t("New article")}
      </LinkButton>
    </>
  );
  return (
    <Page
      title={t("Help articles")}
      description={t("Published ones make your help site, show in the widget, and give the assistant its answers.")}
      back={backToSettings}
      actions={actions}
    >
      <ApplicationField value={applicationId} onChange={({ target }) => onChoose(target.value)} />
      {all.some(({ url }) => url) && (
        <a href={`${basePath}/help/${applicationId}`} target="_blank" rel="noreferrer">
          {t("Open the help site")}
        </a>
      )}
      {all.length > 10 && (
        <TextInput
          type="search"
          aria-label={t("Search")}
          placeholder={t("Search")}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      )}
      <Loaded query={query}>
        {() =>
          all.length === 0 ? (
            <EmptyState icon={BookOpen} title={t("No articles yet")}>
              {t("Start with the question that you answer most often.")}
            </EmptyState>
          ) : (
            <RowList label={t("Help articles")}>
              {found.slice(0, limit).map((article) => (
                <ArticleRow key={article.id} {...article} />
              ))}
            </RowList>
          )
        }
      </Loaded>
      {found.length > limit && <Button onClick={() => setLimit(limit + PAGE)}>{t("Show more")}</Button>}
      {isImporting && <ImportArticles applicationId={applicationId} onClose={() => setIsImporting(false)} />}
    </Page>
  );
}

function ArticleRow({
  id,
  applicationId,
  title,
  collection,
  locale,
  status,
  helpful,
  unhelpful,
}: ArticleSummary): ReactNode {
  const votes = helpful + unhelpful;
  const facts = [collection, formatLanguage(locale), votes > 0 && t("Helped {helpful} of {votes}", { helpful, votes })];
  return (
    <Row
      title={<bdi>{title}</bdi>}
      description={facts.filter(Boolean).join(" · ")}
      href={`/settings/articles/${id}?application=${applicationId}`}
    >
      {status === "draft" && <Badge>{t("Draft")}</Badge>}
    </Row>
  );
}
