//! The working of transformations.

use glc_grammar::analysis::Side;

use crate::Lang;

messages! { pub(crate),
    given_grammar() "The given grammar" "A gramática dada";
    result() "Result" "Resultado";
    iteration() "Iteration" "Iteração";
    set_before() "Before (AUX)" "Antes (AUX)";
    set_added() "Added" "Acrescentadas";
    more_rows(count) "{count} more rows are left out." "Mais {count} linhas foram omitidas.";
    more_rules(count) "{count} more rules are left out." "Mais {count} regras foram omitidas.";
    more_rewrites(count) "{count} more single rewrites are left out." "Mais {count} reescritas foram omitidas.";
    dots_and_more(count) "… ({count} more)" "… (mais {count})";
    nullable_rounds()
        "Start with the variables that have an ε-rule. Each iteration adds those with a body made only of variables already found."
        "Comece pelas variáveis que têm ε-regra. Cada iteração acrescenta as que têm um lado direito só com variáveis já encontradas.";
    generating_rounds()
        "Start with the variables that have a body without variables. Each iteration adds those with a body whose variables are all found already."
        "Comece pelas variáveis que têm um lado direito sem variáveis. Cada iteração acrescenta as que têm um lado direito cujas variáveis já foram todas encontradas.";
    reachable_rounds()
        "Start with the start symbol. Each iteration adds the variables in the bodies of those added just before."
        "Comece pelo símbolo inicial. Cada iteração acrescenta as variáveis dos lados direitos das que acabaram de entrar.";
    unit_chains_why()
        "The chain of a variable is itself and whatever it derives by unit rules alone."
        "A cadeia de uma variável é ela mesma e tudo o que ela deriva só com regras unitárias.";
    numbering(list) "Number the variables: {list}." "Numere as variáveis: {list}.";
    stage_changes_nothing() "This step changes nothing." "Esta etapa não muda nada.";

    why_substituted(head, variables)
        "In the rules of {head}, substitute {variables} by the alternatives that each has:"
        "Nas regras de {head}, substitua {variables} pelas alternativas de cada uma:";
    why_direct_recursion(name, side, tail)
        "{name} has direct recursion on the {side}. The new variable {tail} repeats what the recursion added:"
        "{name} tem recursão direta à {side}. A nova variável {tail} repete o que a recursão acrescentava:";
    why_endless_recursion(name)
        "Every alternative of {name} is recursive, so it derives no word and its rules go."
        "Todas as alternativas de {name} são recursivas; logo ela é estéril e suas regras saem.";
    why_non_empty(new, name)
        "The new variable {new} derives the words of {name} other than ε:"
        "A nova variável {new} deriva as palavras de {name} exceto ε:";
    why_exposed(name)
        "Split the alternatives of {name} by which nullable variables they erase:"
        "Separe as alternativas de {name} conforme as variáveis anuláveis que elas apagam:";
    why_merged_cycle(members)
        "{members} derive each other, so the first takes the alternatives of all:"
        "{members} derivam umas às outras, e a primeira recebe as alternativas de todas:";
    why_grouped(name, parts)
        "Move parts of the rules of {name} to {parts}, so that they are written only once:"
        "Mova partes das regras de {name} para {parts}, para escrevê-las uma só vez:";
    corner_pair(rest, corner) "{rest} for {corner}" "{rest} para {corner}";
    why_corners(name, side, pairs)
        "For each variable that can stand at the {side} end of {name}, a new one derives what completes {name} ({pairs}):"
        "Para cada variável que pode ficar na ponta {side} de {name}, uma nova deriva o que completa {name} ({pairs}):";
    why_no_longer_used(names) "Nothing uses {names} now, so those rules go." "Nada mais usa {names}, e essas regras saem.";
    why_factored(head, prefix, tails)
        "Alternatives of {head} begin with {prefix}; the new variable {tails} derives what follows."
        "Alternativas de {head} começam com {prefix}; a nova variável {tails} deriva o que vem depois.";
    why_factored_reused(head, prefix, tails)
        "Alternatives of {head} begin with {prefix}; {tails} already derives just what follows."
        "Alternativas de {head} começam com {prefix}; {tails} já deriva exatamente o que vem depois.";
    why_no_rules_left(names)
        "No rule is left for {names}, so the alternatives that need one go too."
        "Não sobrou regra para {names}, e as alternativas que dependiam disso também saem.";

    stage_start()
        "A new start symbol derives the old one, and stands in no body:"
        "Um novo símbolo inicial deriva o antigo, e não aparece em nenhum lado direito:";
    stage_epsilon()
        "Write each body with and without each of its nullable variables, and drop the ε-rules. If the language has the empty word, a start symbol that is in no body keeps it:"
        "Escreva cada lado direito com e sem cada uma de suas variáveis anuláveis, e descarte as ε-regras. Se a linguagem tem a palavra vazia, ela fica com um símbolo inicial que não aparece em nenhum lado direito:";
    stage_epsilon_and_empty_word()
        "Write each body with and without each of its nullable variables, and drop every ε-rule. The language loses the empty word:"
        "Escreva cada lado direito com e sem cada uma de suas variáveis anuláveis, e descarte todas as ε-regras. A linguagem perde a palavra vazia:";
    stage_unit()
        "Each variable takes the alternatives of its chain that are not unit rules:"
        "Cada variável recebe as alternativas não unitárias das variáveis de sua cadeia:";
    stage_non_generating()
        "A rule with any other variable is in no derivation of a word, so it goes:"
        "Uma regra com qualquer outra variável (estéril) não participa da derivação de nenhuma palavra, e sai:";
    stage_unreachable()
        "The rules of the other variables are never used, so they go:"
        "As regras das outras variáveis (inalcançáveis) nunca são usadas, e saem:";
    stage_terminals()
        "In a body of several symbols, each terminal gives way to a variable that derives just it:"
        "Em um lado direito com vários símbolos, cada terminal dá lugar a uma variável que deriva só ele:";
    stage_binarize()
        "A long body keeps its first symbol, and a new variable derives the rest. Equal rests share one:"
        "Um lado direito longo fica com o primeiro símbolo, e uma nova variável deriva o resto. Restos iguais usam a mesma:";
    title_lift_units() "Avoid copying long rules" "Evitar copiar regras longas";
    stage_lift_units()
        "Where a new variable has a unit rule to one with very many alternatives, its users take that one directly:"
        "Onde uma nova variável tem regra unitária para outra com muitas alternativas, quem a usa passa a usar essa outra diretamente:";
    stage_aliases()
        "A variable that only renames one with very many alternatives gives way to that one:"
        "Uma variável que só renomeia outra com muitas alternativas dá lugar a essa outra:";
    title_self_rules() "Remove the rules A → A" "Remover as regras A → A";
    stage_self_rules() "Such a rule adds no word:" "Uma regra assim não acrescenta nenhuma palavra:";
    title_expose_recursion() "Bring out recursion behind nullable variables" "Expor a recursão atrás de variáveis anuláveis";
    stage_expose_recursion() "Now no recursion needs a variable to be erased first:" "Agora nenhuma recursão depende de apagar antes uma variável:";
    title_cycles() "Remove cycles" "Remover ciclos";
    stage_cycles() "Now no variable derives itself:" "Agora nenhuma variável deriva a si mesma:";
    stage_recursion(side) "That recursion on the {side} is gone:" "Essa recursão à {side} foi eliminada:";
    title_factor() "Factor" "Fatoração";
    stage_factor() "Each common beginning is now written once:" "Cada começo comum agora é escrito uma só vez:";
    title_ascending() "Order the rules, and remove left recursion" "Ordenar as regras e excluir a recursão à esquerda";
    stage_ascending() "Now Aᵣ → Aₛα only where r < s:" "Agora Aᵣ → Aₛα só ocorre com r < s:";
    title_left_corners() "Apply the left-corner transform" "Aplicar a transformação de cantos à esquerda";
    stage_left_corners()
        "Each variable now derives its leftmost symbol first, and then what completes it:"
        "Cada variável agora deriva primeiro seu símbolo mais à esquerda, e depois o que a completa:";
    title_leading_terminals() "Put a terminal first in every body" "Pôr um terminal no início de cada lado direito";
    stage_leading_terminals()
        "A leading variable gives way to its alternatives, which already begin with terminals:"
        "Cada variável que inicia um lado direito é substituída pelas alternativas dela, que já começam com terminais:";
    title_trailing_variables() "Leave only variables after the first terminal" "Deixar só variáveis após o primeiro terminal";
    stage_trailing_variables()
        "Each later terminal gives way to a variable that derives just it:"
        "Cada terminal seguinte dá lugar a uma variável que deriva só ele:";
    stage_linear(side)
        "Follow each derivation from its end back to its start. That gives the same words, with the variable of each body on the {side}:"
        "Percorra cada derivação do fim para o começo. Isso dá as mesmas palavras, com a variável de cada lado direito à {side}:";
    title_final_variable() "End every body in a variable" "Terminar cada lado direito com uma variável";
    stage_final_variable()
        "A body of terminals alone gains a new variable that derives ε:"
        "Um lado direito só de terminais ganha uma nova variável que deriva ε:";
    stage_reverse()
        "Reversing every body reverses every word, so this grammar has the reversed language:"
        "Reverter cada lado direito reverte cada palavra; esta gramática gera a linguagem reversa:";
    stage_epsilon_rule(name) "Each body with {name} is also written without it:" "Cada lado direito com {name} também é escrito sem ela:";
    stage_substitute(name) "{name} gives way to each of its alternatives:" "{name} dá lugar a cada uma de suas alternativas:";
    title_contract() "Contraction" "Contração";
    stage_contract(name) "{name} already derived the new body, so no word is added:" "{name} já derivava o novo lado direito, e nenhuma palavra é acrescentada:";
    title_extract() "Extract a variable" "Extrair uma variável";
    stage_extract(name) "The new variable {name} derives just the part that it replaces:" "A nova variável {name} deriva só a parte que substitui:";
    stage_precedence()
        "Each operator has a level, the first written binding least, and associates to the left:"
        "Cada operador tem um nível, com menor precedência para o primeiro escrito, e associa à esquerda:";
}

impl Lang {
    pub(crate) fn side(self, side: Side) -> &'static str {
        if side == Side::Right {
            self.pick("right", "direita")
        } else {
            self.pick("left", "esquerda")
        }
    }
}
