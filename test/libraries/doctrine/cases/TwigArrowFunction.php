<?php

namespace App\Cases;

use App\Entity\Book;
use Doctrine\ORM\EntityManagerInterface;
use Twig\Environment;

class TwigArrowFunction
{
    public function run(EntityManagerInterface $em, Environment $twig)
    {
        $rows = $em->getRepository(Book::class)
            ->findAll();
        return $twig->render('TwigArrowFunction.twig', ['rows' => $rows]);
    }
}
