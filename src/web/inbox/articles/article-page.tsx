import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { flushSync } from "react-dom";
import { useLocation } from "wouter";
import type { Article, ArticleSummary } from "../../../protocol/articles";
import { api, reread } from "../api";
import { t } from "../i18n";
import { language } from "../i18n/language";
import { ConfirmButton } from "../settings/confirm-button";
import { useList } from "../settings/use-list";
import { Field, Form, Loaded, Page, Switch, TextInput, toast, useForm } from "../ui";
import { ArticleEditor } from "./article-editor";

interface ArticlePageProps {
  /** None for a new one. */
  id: string | undefined;
  applicationId: string;
}

export function ArticlePage({ id, applicationId }: ArticlePageProps): ReactNode {
  const query = useQuery({
    queryKey: ["articles", id],
    queryFn: async () => (id ? (await api.get(`/articles/${id}`)).article : null),
    gcTime: 0,
  });
  return (
    <Loaded query={query}>
      {(article) => <ArticleForm article={article ?? undefined} applicationId={applicationId} />}
    </Loaded>
  );
}

function ArticleForm({ article, applicationId }: { article: Article | undefined; applicationId: string }): ReactNode {
  const [, navigate] = useLocation();
  const list = `/settings/articles?application=${applicationId}`;
  const { data: others = [] } = useList<ArticleSummary>(`/applications/${applicationId}/articles`, "articles");
  const { title = "", collection, status = "draft", content } = article ?? {};
  const initial = {
    title,
    collection: collection ?? "",
    locale: article?.locale ?? language,
    isPublished: status === "published",
    content,
  };
  const form = useForm(initial, async ({ isPublished, ...values }) => {
    const edit = { ...values, status: isPublished ? "published" : "draft" } as const;
    const saved = await (article
      ? api.patch(`/articles/${article.id}`, edit)
      : api.post(`/applications/${applicationId}/articles`, edit));
    await reread("applications", "articles", "features");
    toast(t("Saved"));
    // Once the form knows that it is saved, so that leaving it asks nothing.
    if (!article)
      setTimeout(() =>
        navigate(`/settings/articles/${saved.article.id}?application=${applicationId}`, { replace: true }),
      );
  });

  async function erase(id: string): Promise<void> {
    await api.delete(`/articles/${id}`);
    flushSync(form.reset);
    navigate(list);
    await reread("applications", "features");
  }

  const actions = article && (
    <>
      {article.url && (
        <a href={article.url} target="_blank" rel="noreferrer">
          {t("View")}
        </a>
      )}
      <ConfirmButton action={t("Delete")} subject={article.title} onConfirm={() => erase(article.id)}>
        {t("Links to it stop working.")}
      </ConfirmButton>
    </>
  );
  return (
    <Page
      title={article ? t("Edit article") : t("New article")}
      back={{ href: list, label: t("Help articles") }}
      actions={actions}
    >
      <Form
        form={form}
        submitLabel={t("Save")}
        actions={<Switch label={t("Published")} {...form.toggle("isPublished")} />}
      >
        <Field label={t("Title")}>
          <TextInput required autoFocus={!article} autoComplete="off" {...form.field("title")} />
        </Field>
        <ArticleEditor initial={content} onChange={(state) => form.set("content", state)} />
        <div className="field-pair">
          <Field label={t("Collection")}>
            <TextInput list="collections" autoComplete="off" {...form.field("collection")} />
          </Field>
          <Field label={t("Language")} hint={t("A code such as en, de or pt-BR.")}>
            <TextInput required dir="ltr" autoCapitalize="none" {...form.field("locale")} />
          </Field>
        </div>
        <datalist id="collections">
          {[...new Set(others.flatMap((other) => other.collection ?? []))].map((name) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      </Form>
    </Page>
  );
}
