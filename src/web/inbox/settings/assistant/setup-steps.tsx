import type { ReactNode } from "react";
import { CodeBlock } from "../../ui";

const LOCAL = `porch serve \\
  --ai-base-url http://127.0.0.1:11434/v1 \\
  --ai-model llama3.2`;

const HOSTED = `PORCH_AI_API_KEY=… porch serve \\
  --ai-base-url https://api.example.com/v1 \\
  --ai-model MODEL`;

export function SetupSteps(): ReactNode {
  return (
    <>
      <p>
        The assistant needs a language model behind an OpenAI-compatible API. Whoever runs this server chooses one when
        starting Porch. For a model on the same machine, here with Ollama:
      </p>
      <CodeBlock label="Command for a local model" value={LOCAL} />
      <p>For a hosted provider, which then receives the text of the conversations that it is asked about:</p>
      <CodeBlock label="Command for a hosted provider" value={HOSTED} />
    </>
  );
}
